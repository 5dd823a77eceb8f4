// Only a module's first few patterns get code of their own, so these have a module to themselves.
import { matchesNode } from "../support/matches-node.js";

const PATTERNS = [
  /[^a-z0-9]+/g,
  /\s+/g,
  /^-|-$|\d+x?/g,
  /[\udc00-\udfff]+|é/g,
  /([^ ]+) (\d+)/gu,
  /[aeiou\ud83d]/g,
  /(?:[a-c]|x+|$)+b?/g,
  /(\w+)/y,
];
const TEXTS = [
  ...["", "-", "-a-", "a  b\t\u3000c\u00a0", "12x-7-", "ab 12 😀😀 34", "é😀\ude00\ud83d a"],
  ...["xxab xcb", `${"a".repeat(15)}😀${" ".repeat(17)}9`],
];

matchesNode(
  "searches with code made for each pattern, from every position",
  `(text: string) => [${PATTERNS.join(", ")}].map((pattern) => {
    const found = [];
    for (let index = 0; index <= text.length + 1; index++) {
      pattern.lastIndex = index;
      found.push(pattern.exec(text), pattern.lastIndex);
    }
    return [found, text.replace(pattern, "<$&>"), text.split(pattern), text.match(pattern)];
  })`,
  TEXTS.map((text) => [text]),
);

matchesNode(
  "fills a template that names only groups, and one that only seems to",
  `(text: string) => [
    text.replace(/(\\w)(x)?|(\\W)/g, "$3$2$1"),
    text.replace(/(\\w)(x)?|(\\W)/g, "é$1-$&$3😀"),
    text.replace(/(\\w)(x)?|(\\W)/, "$3.$1."),
    text.replace(/(\\w)(x)?|(\\W)/g, "$11$4$0$"),
    text.replace(/(\\w)(x)?|(\\W)/g, "$$1"),
    text.replace(/(?=(.))/g, "\\ud83d$1"),
  ]`,
  TEXTS.map((text) => [text]),
);
