// Code on both sides of what each optimisation assumes.
import { matchesNode } from "../support/matches-node.js";

const LONG_WIDE = "é😀a".repeat(100);
const TEXTS = [[""], [" "], ["a b  c "], ["é 😀 \ud83d x"], [`${LONG_WIDE} ${LONG_WIDE}`]];

matchesNode(
  "fuses chains that start with split",
  `(text: string) => {
    const seen = [];
    return [
      text.split(" ").length,
      text.split("  ").filter((part, index) => part.length > index).length,
      text.split(" ").filter((part) => seen.push(part) % 2 === 0).length,
      text.split(" ").filter((part) => part[20] !== "a").join("+"),
      text.split(" ").map((part, index) => [part + index, part, part.length]),
      text.split(" ").map((part, index, all) => all.length),
      seen,
    ];
  }`,
  TEXTS,
);

matchesNode(
  "splits a text that is held as one unit",
  `(code: Int) => String.fromCharCode(code).split(",").map((part) => part.slice(0, 9))`,
  [[0xffff], [44], [97]],
);

matchesNode(
  "leaves a chain alone where its methods are not the built-ins",
  `const own = { split: (separator) => ({ length: separator, filter: (test) => [test("x")] }) };
  (text: string) => {
    const source = text === "" ? own : text === " " ? undefined : text;
    return [source.split(" ").length, source.split(" ").filter((part) => part !== "").length];
  }`,
  TEXTS,
);

matchesNode(
  "counts what filter would keep, of an array with holes that changes meanwhile",
  `(items: number[]) => {
    items[7] = 1;
    return items.filter((item, index) => (index === 1 && items.pop(), item > 0)).length;
  }`,
  [[[]], [[1, 2, -3]]],
);

matchesNode(
  "sees a store past the end through every name of the array",
  `(count: Int, same: boolean) => {
    const first = [1];
    const second = same ? first : [1, 2];
    const seen = [];
    for (let index = 1; index < count; index++) {
      first[index] = second[index - 1] + first[index - 1];
      seen[index] = second.length;
    }
    return [first, second, seen];
  }`,
  [
    [20, true],
    [20, false],
  ],
);

matchesNode(
  "sees an array change length in a callee, a closure or a generator",
  `function* growing(items) { for (;;) yield items.push(items.length); }
  (count: Int) => {
    const [first, second, third] = [[1], [1, 2, 3, 4, 5, 6], [1]];
    const [grow, shrink] = [growing(third), () => second.pop()];
    const add = (items) => { items[items.length] = 2; };
    let text = "";
    for (let index = 0; index < count; index++) { add(first); text += first[index + 1]; }
    for (let index = 0; index < count; index++) { shrink(); text += second[index]; }
    for (let index = 0; index < count; index++) { grow.next(); text += third[index + 1]; }
    return text;
  }`,
  [[30]],
);

matchesNode(
  "does no turn twice when an element is missing",
  `(left: Int[], right: Int[], text: string) => {
    const [sums, log] = [[0], []];
    let turns = 0;
    for (let index = 0; index < 5; index++) {
      const before = left[index] + right[index] + text.charCodeAt(index);
      sums[index] = Math.min(before, sums[index - 1] + 1 || before, left[index]);
      log.push(text[index]);
      turns += 1;
      log.push(left[index + 1] - right[index + 1]);
    }
    for (let index = 0; index < 5; index++) log.push(turns++, left[index] + right[index]);
    return [sums, log, turns];
  }`,
  [
    [[1, 2, 3, 4, 5, 6], [6, 5, 4, 3, 2, 1], "abcdef"],
    [[1, 2, 3], [6, 5, 4, 3], "é😀abc"],
    [[1, 2, 3, 4, 5], [6, 5, 4, 3, 2], LONG_WIDE],
    [[], [1], ""],
  ],
);

matchesNode(
  "keeps holes, undefined and NaN apart in arrays of numbers",
  `(whole: Int, fraction: number) => {
    const [integers, floats] = [[whole, undefined], [fraction, undefined, -0]];
    integers[3] = integers[9] + 1;
    floats[4] = new Float64Array(new BigInt64Array([2n ** 63n - 1n]).buffer)[0];
    return [integers, floats].map((items) => [items, Object.keys(items), items.includes(NaN)]);
  }`,
  [[-5, 0.5]],
);

matchesNode(
  "finds keys of every length, whatever bytes follow them",
  `(text: string) => {
    const sizes = new Map();
    for (let end = 0; end <= text.length; end++) sizes.set(text.slice(0, end), end);
    const copies = [...sizes.keys()].map((key) => (key + "!").slice(0, -1));
    return copies.map((key) => [sizes.get(key), sizes.has(key + "!"), key === text.slice(1, key.length + 1)]);
  }`,
  [["a".repeat(20) + "\0\0é😀".repeat(8)]],
);

matchesNode(
  "reads a numbered field of an object by a computed number",
  `(index: Int) => [{ 1: "one", length: 2 }[index], { length: 2 }[index], Array.from({ 0: "a", length: 2 })]`,
  [[0], [1]],
);

matchesNode(
  "gives a match its index only where the program looks",
  `(text: string) => {
    const [looked, ignored] = [/b/.exec(text), /b/.exec(text)];
    return [looked.index, ignored[0], Object.keys(text.match(/(?<x>b)/))];
  }`,
  [["é😀b"]],
);

matchesNode(
  "rounds a division of integers down",
  `(left: Int, right: Int) => {
    let rest = left;
    const large = left * 4194303;
    return [
      [Math.floor(left / right), Math.floor(left / 7), Math.floor(left / -7), Math.floor((left >>> 0) / 60)],
      [Math.floor(large / ((right & 0xff) + 1)), Math.floor(left / 2.5), Math.floor("9" / right)],
      Math.floor(rest / (rest = 3)),
      String(left).padStart(right, "0") + String(left).padStart(4) + "é".padStart(3, "ab"),
    ];
  }`,
  [0, 1, -1, 13, -14, 2 ** 31 - 1, -(2 ** 31)].flatMap((left) =>
    [0, 1, -3, 40].map((right) => [left, right]),
  ),
);

matchesNode(
  "keeps an element for longer than the array that it came from",
  `(text: string) => {
    const rows = () => [[text + 1, text + 2], [text + 3]];
    const holder = { items: [text + 4] };
    const part = text.split(" ")[1] ?? "";
    const row = rows()[0];
    const cell = rows()[1][0];
    const item = holder.items[0];
    holder.items = [text + 5];
    let owner = { items: [text + 6] };
    const owned = owner.items[0];
    owner = { items: [text + 7] };
    return [rows(), text.split("a"), part, row, cell, item, holder, owned, owner];
  }`,
  TEXTS,
);

matchesNode(
  "sorts numbers without their comparer only where the order of comparisons cannot show",
  `const falling = (left, right) => right - left;
  (items: number[], scale: Int) => {
    const integers = items.map((item) => (item * scale) | 0);
    return [
      [...items].sort((left, right) => left - right),
      [...items].sort(falling),
      items.toSorted(function (left, right) { return left - right; }),
      [...items].sort((left, right) => left - left),
      [...items].sort((left, right) => { left = -left; return left - right; }),
      [...items].sort((left, right, third) => left - third),
      [...integers].sort(falling),
      integers.sort((left, right) => left - right) === integers && integers,
      Float64Array.from(items).sort(falling),
    ];
  }`,
  [
    [[], 1],
    [[2.5, -1, 0, -0, 0, -0, 1], 2],
    [[3, NaN, 1, 2, NaN, 0.5], 1],
    [[Infinity, -5e-324, -Infinity, 5e-324, 0, Infinity, -2], 3],
    [Array.from({ length: 300 }, (_, index) => Math.sin(index) * 40), -1],
  ],
);

matchesNode(
  "uses a remainder as an integer only where -0 cannot show",
  `(value: Int) => [
    value % 5, (value % 5) + 0, 0 + (value % 5), (value % 5) + (value % 10), (value % 5) - 0,
    ((value % 7) + 7) % 7, "abcde"[value % 5], \`\${value % -5}\`, (value % 5) | 0, (value % 1) + 0,
    (value % 5) + "", 1 / (value % 5), "abc".slice(value % 3), (value % (value & 1)) + 1,
  ]`,
  [[0], [-5], [-10], [-3], [8], [-2147483648], [2147483647]],
);

matchesNode(
  "borrows a field only while nothing replaces it",
  `class Holder {
    constructor(text) { this.items = [text + "a"]; this.name = text + "n"; this.count = 0; }
    renew() { this.items = [this.name + this.count++]; return "r"; }
    read() { const { items, name } = this; this.count++; return items[0] + name; }
    readAcross() { const { items } = this; return this.renew() + items[0] + this.items[0]; }
    *walk() { const { items } = this; yield items[0]; yield items[0] + this.items[0]; }
  }
  const both = (items, text) => items[0] + text;
  (text: string) => {
    const holder = new Holder(text);
    const steps = holder.walk();
    const seen = [steps.next().value, holder.read(), holder.readAcross(), holder.readAcross()];
    return [seen, both(holder.items, holder.renew() + holder.renew()), steps.next().value, new Holder(text).read()];
  }`,
  TEXTS,
);

matchesNode(
  "makes short texts without counting or copying them twice",
  `(text: string, value: Int) => [
    text.slice(0), text.slice(1), text.substring(3), text.slice(7), text.slice(8), text.slice(2 ** 33),
    text.toLowerCase(), text.toUpperCase(), text.padStart(12, "0"), text.padStart(12, "0").length,
    [...text].map((point) => /[a-zя😀]/u.test(point) + point.toUpperCase() + point.toUpperCase()),
    [2, 10, 16, 36].map((radix) => value.toString(radix)), \`\${value}\`, value.toString(16), value.toString(2),
  ]`,
  [
    ...["", "a", "ab😀cd", "abcdefgé", "abcdefghi", "ßÀÞ×÷àþÿ", "ЀЏАЯаяѐџѠѡ\ud83d"].map((text) => [
      text,
      7,
    ]),
    ...[0, 1, 9, 10, 35, 36, 255, 256, -1, 99_999_999, 100_000_000, 2 ** 31 - 1].map((value) => [
      "",
      value,
    ]),
  ],
);

matchesNode(
  "reads the start of a text, and whether it has one, without its length",
  `const NAMES = { "": 1, a: 2, abcdefgh: 3, abcdefghi: 4, abcdefghj: 5, "é": 6 };
  (text: string) => text.split(" ").map((part) => [
    part[0], part.charAt(0), part.charCodeAt(0), part.length > 0, 0 === part.length, !part.length,
    part.length <= 0, part.length > 1, NAMES[part], [part[0], null, part[1]].join("."),
  ])`,
  [...TEXTS, ["abcdefgh abcdefghi abcdefghk abcdefg"]],
);

matchesNode(
  "takes an element of a table to be there only while the table keeps its length",
  `const POWERS = Array.from({ length: 16 }, (_, index) => 2 ** index);
  const ROWS = [POWERS.map((power) => -power), POWERS.slice(0, 13)];
  const HOLED = [1, , 3, 4];
  (value: Int) => {
    const [pair, popped, cut, longer] = [[1, 2], [1, 2], [1, 2, 3, 4], [5, 6, 7, 8]];
    const either = value > 2 ? longer : [9];
    popped.pop();
    cut.length = value & 3;
    pair[value & 1] += 10;
    either[value & 3] = 0;
    return [
      POWERS[value & 15], POWERS[value & 31], ROWS[value & 1][value & 15], HOLED[value & 3],
      pair, pair[value & 1], popped[value & 1], cut[value & 3], either, either[(value + 1) & 3],
      "0123456789abcdef"[value & 15], "0123456789abcde"[value & 15], "aé😀"[value & 3],
    ];
  }`,
  [[0], [1], [2], [3], [15], [31], [-1]],
);

matchesNode(
  "cuts a quotient of integers towards zero",
  `(value: Int, size: Int) => [
    (value / 32) | 0, ~~(value / 7), (value / 3) >>> 0, value / 4, (value / size) | 0,
    (value / ((size & 7) + 1)) >> 0, ((-1 - (value & 3)) / 5) | 0, "abcdef".slice(value / 9), [1, 2][value / 2],
  ]`,
  [
    [0, 0],
    [-1, 3],
    [-33, -2],
    [1, 1],
    [95, 7],
    [-2147483648, -1],
    [2147483647, 2],
  ],
);
