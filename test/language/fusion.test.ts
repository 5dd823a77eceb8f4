// Arrays that are fused away, and those that must not be.
import { expect, test } from "vitest";
import { matchesNode } from "../support/matches-node.js";
import { generate } from "../support/programs.js";

const LISTS = [[[]], [[4]], [[3, -1, 0, 8, 5, 2]]];
const TEXTS = [[""], [","], ["1,22,,333"], ["é,😀,\ud83d,x,"]];

matchesNode(
  "fuses any maker of an array with any reader",
  `(items: number[]) => {
    const doubled = items.map((item) => item * 2);
    let text = "";
    for (const item of doubled) text += item + ";";
    const kept = [];
    for (let index = 0; index < items.length; index++) if (index % 2 === 0) kept.push(items[index]);
    return [
      text,
      kept.reduce((sum, item, index) => sum + item * index, 0),
      items.filter((item) => item > 0).map((item, index) => item + index).filter((item, index) => index !== 1),
      items.slice(1, -1).map(String).map(Number).reduce((most, item) => Math.max(most, item), -9),
      Array.from(items, (item, index) => [item, index]).map(([item, index]) => item * index),
      Object.entries({ ...items }).filter(([, item]) => item > 2).map(([key]) => key),
      items.map(() => undefined).map((item, index) => item ?? index),
      items.flatMap((item) => [item, item]).length,
    ];
  }`,
  LISTS,
);

matchesNode(
  "stops a fused walk early",
  `const first = (items) => { for (const item of items.map((each) => each + 1)) if (item > 4) return item; };
  (items: number[]) => {
    const halves = () => items.map((item) => item / 2);
    let seen = 0;
    for (const item of items.filter((each) => each >= 0)) {
      if (item === 0) continue;
      if (item > 7) break;
      seen += item;
    }
    return [
      seen, first(items),
      halves().some((item) => item > 3), halves().every((item) => item > 0),
      halves().find((item) => item > 2), halves().findIndex((item) => item === 0),
      halves().includes(4), halves().indexOf(0), halves().findLast((item) => item > 1),
    ];
  }`,
  LISTS,
);

matchesNode(
  "keeps the order of effects between the links of a chain",
  `(items: number[]) => {
    const [log, state, bytes, table] = [[], { step: 1 }, new Uint8Array(1), new Map()];
    let calls = 0;
    return [
      items.map((item) => log.push("a" + item)).map((item) => log.push("b" + item)),
      items.map((item) => item + state.step).map((item) => item + state.step++),
      items.map((item) => item + bytes[0]).map((item) => item + bytes[0]++),
      items.map((item) => table.size).map((item, index) => table.set(index, item).size + item),
      items.map((item) => calls++).some((item) => item === 1),
      items.map((item) => calls++).map((item) => item + calls),
      calls, log,
    ];
  }`,
  LISTS,
);

matchesNode(
  "fills an array before its source or its variables change",
  `(items: number[], isRead: boolean) => {
    const copy = items.slice();
    items.fill(7);
    let step = 1;
    const stepped = [];
    for (const item of items) stepped.push(item + step);
    step = 100;
    let total = 0;
    const sums = [];
    for (const item of items) sums.push((total += item));
    const growing = items.map((item) => item + 1);
    for (const item of growing) items.push(item);
    let count = 0;
    const counted = [];
    for (const item of items) counted.push(count++);
    return [
      copy.map((item) => item + 1), stepped.map((item) => item + step), sums.map((sum) => sum / total),
      isRead && counted.some((item) => item > 0), count, items,
    ];
  }`,
  LISTS.flatMap(([items]) => [
    [items, true],
    [items, false],
  ]),
);

matchesNode(
  "throws the error of the first link, and none that an early end would skip",
  `const check = (item, bad, name) => { if (item === bad) throw new RangeError(name); return item; };
  (items: number[], way: Int) => {
    const checked = () => items.map((item) => check(item, 5, "first"));
    if (way === 0) return checked().map((item) => check(item, 3, "second"));
    if (way === 1) return checked().some((item) => item === 3);
    const seen = [];
    try { checked().forEach((item) => seen.push(item)); } catch (error) { seen.push(error.message); }
    try { items.map((item) => item + 1).forEach((item) => seen.push(check(item, 1, "third"))); } catch (error) { seen.push(error.message); }
    return seen;
  }`,
  LISTS.flatMap(([items]) => [0, 1, 2].map((way) => [items, way])),
);

matchesNode(
  "makes an array that is read in any other way",
  `(items: number[]) => {
    const copy = () => items.map((item) => item + 1);
    const [skipping, ahead, late, twice, measured] = [copy(), copy(), copy(), copy(), copy()];
    const seen = [];
    for (let index = 0; index < skipping.length; index += 2) seen.push(skipping[index]);
    for (let index = 0; index < ahead.length; ) seen.push(ahead[++index]);
    for (let index = 1; index < late.length; index++) seen.push(late[index]);
    for (let turn = 0; turn < 2; turn++) for (const item of twice) seen.push(item);
    for (const item of measured) seen.push(item / measured.length);
    const own = items.map((item) => item * 3);
    for (let index = 0; index < own.length; index++) if (own[index] < 0) index++; else seen.push(own[index]);
    const holed = [...items];
    holed[8] = 1;
    return [seen, copy().map((item, index, all) => all[index + 1]), holed.map((item) => item).map((item, index) => index)];
  }`,
  LISTS,
);

matchesNode(
  "fuses the parts of a text, which may be kept",
  `(text: string) => {
    const kept = [];
    let [longest, last] = ["", ""];
    for (const part of text.split(",")) {
      if (part.length > longest.length) longest = part;
      if (part !== last) kept.push(last);
      last = part;
    }
    return [
      kept, longest, last, text,
      text.split(",", 2).map((part) => part + "!"),
      text.split("").map((unit) => unit.charCodeAt(0)),
      [...text].map((point, index) => point + index),
      text.split(/,+/).map((part) => part.length),
      text.split(/(,)/, 4).map((part) => part + "?"),
      text.split(/(?:)/).length,
      text.split(text.slice(1, 2)).map((part) => part),
    ];
  }`,
  TEXTS,
);

matchesNode(
  "joins as it goes",
  `(text: string) => {
    const [parts, sizes, seen] = [[], [], []];
    for (const part of text.split(",")) {
      if (part === "") parts.push("none");
      else parts.push(part);
      sizes.push(part + sizes.length);
      seen.push(sizes.join("+"));
    }
    return [
      parts.join(", "), seen,
      text.split(",").map((part) => part.slice(0, 1)).join(""),
      text.split(",").filter((part) => part.length > 9).join("-"),
      text.split(",").map((part) => "\\ude00" + part + "\\ud83d").join(""),
      text.split(",").map((part) => part + "\\ud83d").join("\\ude00"),
      text.split(",").map((part) => part).join(text),
      text.split(",").join(),
    ];
  }`,
  TEXTS,
);

test.each([
  `text.split(",").map(Number).filter((value) => value > 0).reduce((sum, value) => sum + value, 0)`,
  `[...text].map((point) => point.length).some((length) => length > 1)`,
  `text.split(/\\s+/).filter(Boolean).length`,
  `{ const parts = text.split(""); let sum = 0; for (const part of parts) sum += +part; return sum; }`,
])("pushes no element for %s", (body) => {
  const pushes = (source: string) =>
    generate(new Map([[0, { source, rows: [["1,2"]] }]])).source.split(".push(").length;
  expect(pushes(`(text: string) => ${body}`)).toBe(pushes(`(text: string) => text.length`));
});
