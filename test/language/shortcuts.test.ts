// Values on both sides of the runtime's quick ways, and of those that spare an allocation.
import { matchesNode } from "../support/matches-node.js";
import { crossed } from "./samples.js";

const PIECES = ["", "a", "é", "\ud83d", "\ude00", "😀", "0123456789abcdef", "x".repeat(33)];
const PAIRS = PIECES.flatMap((first) => PIECES.map((second) => [first, second]));

matchesNode(
  "adds to one text by several names",
  `(first: string, second: string) => {
    const base = first + second;
    const [left, part] = [base + first, base.slice(1)];
    const right = base + second;
    const texts = [base, left, right, part + "!", left + right, left + second[0], left + left];
    let grown = base;
    for (const character of right) {
      grown += character + (first + grown.length);
      texts.push(grown, grown[2] ?? "");
    }
    return texts.map((text) => [text, text.length, text.isWellFormed()]);
  }`,
  PAIRS,
);

matchesNode(
  "adds a piece as it was when it was made",
  `const pair = (left, right) => left + right;
  (first: string, second: string) => {
    let [text, word] = ["<", first];
    for (let turn = 0; turn < 3; turn++) {
      const piece = word + second;
      word = second + turn;
      text += piece;
      text += pair(word, (word = first));
      text += text.slice(-1) + text.length;
    }
    return text;
  }`,
  PAIRS,
);

matchesNode(
  "picks the first parts of a text",
  `(text: string) => {
    const [key, value = "none"] = text.split("=");
    const [, month, day] = text.split("=").map(Number);
    const found = [];
    const before = found[0];
    for (const character of text) if (character > "a") found.push(character);
    return [key, value, month, day, text.split("b")[3], before, found[1], found[-1], found.length];
  }`,
  [[""], ["="], ["a=1"], ["b=1=2=3"], ["bébb😀b"]],
);

matchesNode(
  "builds a table once only if nothing can tell",
  `const fixed = (key) => ({ a: [1, 2], b: [3], 2: [-1], b: [4] })[key];
  const changed = (key) => { const counts = { a: 1, b: 2 }; return ++counts[key]; };
  const inner = (key) => ({ a: [1], b: [2, 3] })[key];
  const compared = () => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13];
  const sorted = (index) => { const order = [3, 1, 2]; return [order[index], order.sort()[index]]; };
  const keys = (key) => { const table = { b: 1, 1: 2, a: 3 }; return [table[key], Object.keys(table)]; };
  (key: string) => [0, 1].map((turn) => [
    fixed(key), changed(key), inner(key)?.push(turn), compared() === compared(), sorted(turn), keys(key),
  ])`,
  [["a"], ["b"], ["a"], ["2"], ["c"]],
);

matchesNode(
  "finds what every object inherits, and no other missing key",
  `(key: string) => typeof ({ own: 1 } as any)[key]`,
  [
    ...Object.getOwnPropertyNames(Object.prototype),
    "",
    "own",
    "children",
    "valueO",
    "toStrings",
  ].map((key) => [key]),
);

matchesNode(
  "looks for a character among known ones",
  `(text: string) => [...text].map((character) => [
    "aeiou".includes(character), "a\0b".indexOf(character), "abca".indexOf(character, 1),
    "abc".includes(character, 1), "é😀".indexOf(character), parseInt(character), parseInt(character, 36),
    parseInt(character, 1),
  ])`,
  [["abZ9\0 -é😀\ud83dá\u0161@[`{"]],
);

matchesNode(
  "drops runs of one class of characters",
  String.raw`(text: string) => [
    text.replace(/\D/g, ""), text.replace(/\d/gy, ""), text.replace(/[^a]/gu, ""), text.replace(/\D/, ""),
    text.replace(/[\ud83da]/g, ""), text.replace(/[\ude00b]/g, ""), text.replace(/(\D)/g, ""), text.replace(/a|/g, ""),
  ]`,
  [[""], ["12ab3"], ["aé😀b😀😀1"], ["\ude00\ud83da\ude00"]],
);

const DECIMALS = [
  ...[0, -0, 0.5, 1.5, 2.5, 0.125, 1.005, 1.45, 8.345, -0.001, 0.1 + 0.2, 1 / 3, 99.995, 999.9999],
  ...[
    1e-6, 9.99e-7, 1.5e-6, 1.23456e-6, 9999999.99999999, 10000000.5, 1234567.12345678, 0.000001234,
  ],
  ...[999999999999999.9, 4503599627370495.5, 1e20, 5e-324, NaN, -Infinity],
];

matchesNode(
  "prints decimals on both sides of a half",
  `(value: number) => [String(value), String(-value), [0, 1, 2, 3, 8, 15, 22, 23].map((count) => value.toFixed(count))]`,
  DECIMALS.map((value) => [value]),
);

matchesNode(
  "reads short integers in any radix",
  `(text: string) => [undefined, 2, 10, 11, 16, 34, 36, 37].map((radix) => parseInt(text, radix))`,
  [
    "",
    "0",
    "101",
    "0x1f",
    "ff",
    "zzzzzzzzzz",
    "zzzzzzzzzzz",
    "999999999999999",
    "9999999999999999",
    "1.5",
    "-7",
    "/:",
  ].map((text) => [text]),
);

const DAYS = [
  "2024-02-29",
  "2023-02-31",
  "0099-01-01",
  "0100-01-01",
  "2024-13-01",
  "2024-00-10",
  "2024-01-32",
  "2O24-01-01",
];
const CLOCKS = [
  "",
  "Z",
  "T23:59:59",
  " 01:02:03Z",
  "T24:00:00",
  "T10:60:00",
  "T10:00:00.987Z",
  " 10:00:00.012",
  "T10:00:00.9x7",
  "T10:00:00.98",
  "t10:00:00z",
];

matchesNode(
  "reads the usual forms of a date",
  `(text: string) => {
    const date = new Date(text);
    return [date.getTime(), date.toJSON(), [0, -400, 1.9, 1e8, 2e8, NaN].map((day) => new Date(text).setUTCDate(day))];
  }`,
  DAYS.flatMap((day) => CLOCKS.map((clock) => [day + clock])),
);

matchesNode(
  "reads a number from each character",
  `(text: string) =>
    [...text].map((each) => [Number(each), +each * 2, parseInt(each), parseInt(each, 10), parseInt(each, 16), parseInt(each, 2)])`,
  [["0189aFg"], [" \t\n\xa0\u2003\ufeff\u180e"], ["+-.e/:٣😀\ud83d"]],
);

matchesNode(
  "prints integers of every length",
  `(seed: Int) => {
    const texts = [];
    for (let value = seed, turn = 0; turn < 16; turn++, value = (value * 10 + 9) % 9e15)
      texts.push(String(value), "" + -value, (value - 1).toString(), \`\${0 - value}px\`);
    return texts;
  }`,
  [[0], [1], [8], [-7]],
);

matchesNode(
  "pushes while the array is read, and left early",
  `(count: Int, stop: Int) => {
    const [sums, names] = [[1], []];
    const same = count % 2 ? sums : [0];
    try {
      for (let index = 0; index < count; index++) {
        sums.push(sums[index] + same.length);
        if (index === stop) throw new Error("stopped");
        if (index % 3) continue;
        names.push("n" + sums.length);
      }
    } catch {
      names.push("stopped");
    }
    for (let index = 0; index < count; index++) {
      if (index === stop + 2) break;
      same.push(index);
    }
    return [sums, names, same];
  }`,
  crossed([0, 1, 5, 40, 41], [-5, 0, 17]),
);

/** Orders on which a pivot from the quarters is good, useless, or the same many times. */
const ORDERS = [
  (index: number) => (index * 7919) % 1009,
  (index: number) => -index,
  (index: number) => index,
  (index: number) => index % 3,
  (index: number, size: number) => Math.min(index, size - index),
  (index: number) => (index % 2 ? -1 : 1) * 2 ** (index % 900),
  (index: number) => (index === 3 ? NaN : index % 5),
  (index: number) => (index % 4 ? index % 2 : -0),
];

/** Gives the three keys that each step looks at the least values left, so that it gains only two. */
function worstOrder(size: number): number[] {
  const keys = Array.from({ length: size }, () => ({ value: Infinity }));
  let next = 0;
  for (let rest = [...keys]; rest.length > 64;) {
    const sample = [1, 2, 3].map((quarter) => rest[Math.floor(rest.length / 4) * quarter]!);
    for (const key of sample) if (key.value === Infinity) key.value = next++;
    const pivot = sample.map(({ value }) => value).sort((left, right) => left - right)[1]!;
    let border = 0;
    for (const [index, key] of rest.entries()) {
      [rest[index], rest[border]] = [rest[border]!, key];
      if (key.value <= pivot) border++;
    }
    rest = rest.slice(border);
  }
  return keys.map(({ value }, index) => (value === Infinity ? size + ((index * 31) % 97) : value));
}

matchesNode(
  "sorts numbers of any count and order",
  `(values: number[]) => [
    [...values].sort((left, right) => left - right),
    values.toSorted((left, right) => right - left),
    values.map((value) => value | 0).sort((left, right) => left - right),
  ]`,
  [
    [worstOrder(400)],
    ...[0, 1, 2, 3, 4, 5, 7, 33, 64, 65, 700].flatMap((size) =>
      ORDERS.map((order) => [Array.from({ length: size }, (_, index) => order(index, size))]),
    ),
  ],
);
