import { isRefused, matchesNode } from "../support/matches-node.js";

matchesNode(
  "keeps named properties on an array",
  `(label: string) => {
    const items: any = [1, 2];
    const before = items.label;
    if (label !== "") items.label = label;
    items.total = 3;
    items.total = 4;
    return [before, items.label, items.total, items.length, items.other, [...items].total];
  }`,
  [["sums"], [""]],
);

matchesNode(
  "finds, lists and deletes the named properties of an array",
  `(key: string) => {
    const items: any = ["a"];
    items.first = 1;
    items.second = 2;
    const found = [key in items, "first" in items, items[key], { ...items }];
    delete items[key];
    const keys = [];
    for (const each in items) keys.push(each);
    return [found, keys];
  }`,
  [["first"], ["third"], ["0"]],
);

matchesNode(
  "lets a named property lead back to its array",
  `() => {
    const items: any = [1];
    items.self = items;
    return items.self.self[0];
  }`,
);

isRefused(
  "refuses to name a property of a module's array",
  `const ITEMS: any = [1]; () => { ITEMS.seen = true; }`,
  "U0205",
);
