// Text on both sides of what the quick ways for characters, loops and patterns assume.
import fc from "fast-check";
import { matchesNode } from "../support/matches-node.js";

const PIECES = [
  ...["a", "Z", "7", " ", "-", "@", "[", "plain words of some length ", "0123456789"],
  ...[
    "é",
    "É",
    "ß",
    "ÿ",
    "İ",
    "Σ",
    "ж",
    "Ж",
    "\u00a0",
    "ⱥ",
    "\u3000",
    "語",
    "한",
    "\ufeff",
    "\uffff",
  ],
  ...["😀", "𐐀", "\ud83d", "\ude00", "\0"],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" });
const TEXTS = fc.sample(text, { numRuns: 300, seed: 5 }).map((pieces) => [pieces.join("")]);

matchesNode(
  "treats a character of a loop as any string",
  `(text: string) => {
    const counts = new Map();
    const seen = [];
    let previous = " ";
    for (const character of text) {
      counts.set(character, (counts.get(character) ?? 0) + 1);
      seen.push([
        [character < previous, character >= "\\ud83d", character <= "\\uffff", character > text],
        [character === previous, character === text, character === "😀", character !== "é"],
        [character.length, character[1], character.charCodeAt(0), character.codePointAt(0)],
        [Number(character), parseInt(character, 36), character.toUpperCase(), character.toLowerCase()],
        ["aé😀".includes(character), text.indexOf(character), character.trim(), { a: 1 }[character]],
      ]);
      previous = character === "-" ? "_" : character;
    }
    return [seen, counts, [...text].sort(), [...text].reverse().join(""), new Set(text).size];
  }`,
  TEXTS,
);

matchesNode(
  "builds a string in a loop, whichever way the loop ends",
  `(text: string) => {
    const start = text.slice(0, 3) + "!";
    let [units, doubled, found, caught] = [start, start, "", ""];
    for (let index = 0; index <= text.length; index++) units += text[index];
    search: for (const word of text.split(" ")) {
      for (const character of word) {
        if (character === "@") break search;
        if (character === "-") continue search;
        found = character === "a" ? found : found + character + word.length;
      }
      doubled += word + (start + word);
    }
    const check = (character) => { if (character === "7") throw new Error("seven"); return character; };
    for (const character of text) {
      try { caught = caught + "<" + check(character); } catch { caught += "!"; }
    }
    try { for (const character of text) caught += "(" + check(character); } catch {}
    return [start, start + "?", units, units.length, doubled, doubled.length, found, caught];
  }`,
  TEXTS,
);

matchesNode(
  "changes the case of, counts and orders texts of mixed widths",
  `(text: string) => {
    const [lower, upper] = [text.toLowerCase(), text.toUpperCase()];
    return [lower, upper, lower.length, upper.length, text < lower, upper < text.slice(1), text.isWellFormed(), JSON.stringify(text)];
  }`,
  TEXTS,
);

matchesNode(
  "runs patterns that have code of their own",
  `(text: string) => [
    text.split(/\\s+/),
    text.replace(/[^a-z0-9]+/g, "-"),
    text.match(/\\S+/gu),
    text.replace(/[\\udc00-\\udfff]|[а-я語]+/g, (found, index) => index + found),
    text.replace(/[\\ud800-\\udbff]*/g, "$&|"),
    text.match(/(?:(\\w+?)[ @]){1,3}(?!é)(.*)\\b/),
    text.search(/[^\\u3000語]*words/),
    text.match(/\\p{Lu}+|\\d{2,}$/gu),
  ]`,
  TEXTS,
);

matchesNode(
  "keeps an element alive when its array lets go of it",
  `function spoil(rows, text) { rows[0] = [text + "spoilt"]; rows.length = 1; }
  (text: string) => {
    let rows = text.split(" ").map((word) => [word + word]);
    const first = rows[0];
    spoil(rows, text);
    const second = rows[text.length % 1];
    rows = [[text + "other"]];
    const third = rows[text.length % 1];
    return [first, second, third, rows.map((row) => row[0] + row.pop() + row[0])];
  }`,
  TEXTS.slice(0, 20),
);

matchesNode(
  "reads and writes short numbers",
  `(text: string, divisor: Int) => {
    const value = parseInt(text) | 0;
    return [Number(text), parseFloat(text), parseInt(text), parseInt(text, 10), value % divisor, \`\${Number(text)}\`, Number(text).toString(2)];
  }`,
  [
    "",
    ".",
    "1.",
    ".5",
    "1.2.3",
    "007",
    "0x1f",
    "-12",
    "-0",
    "12px",
    "0.1",
    "999999999999999",
    "9007199254740991",
    "1e21",
    "1234567.1234567",
  ].flatMap((each) => [0, 3, -4].map((divisor) => [each, divisor])),
);
