import fc from "fast-check";
import { gives, isRefused, matchesNode } from "../support/matches-node.js";

const LISTS = [[[]], [[4]], [[3, 1, NaN, -0, 2, 3, 10]]];
const POSITIONS = [undefined, 0, 1, 2.5, -1, -3, 5, 9, -9, NaN, Infinity, -Infinity];
const RANGES = [[], [1, 2, 3, 2, 1]].flatMap((items) =>
  POSITIONS.flatMap((start) => POSITIONS.map((end) => [items, start, end])),
);
const WITHOUT_MESSAGES = { messages: false };

/** `show` prints a hole as `undefined`, so tests of holes list the keys as well. */
const WITH_KEYS = `const withKeys = (items) => [items, Object.keys(items).join("")];`;

matchesNode(
  "adds and removes at both ends",
  `(items: number[]) => [
    items.pop(), items.shift(), items.push(1), items.push(2, 3), items.push(), items.unshift(4),
    items.unshift(5, 6, 7), items.unshift(...items), items.reverse() === items, items,
  ]`,
  LISTS,
);

matchesNode(
  "copies and searches ranges",
  `(items: number[], start, end) => [
    items.slice(start, end), items.at(start), items.indexOf(2, start), items.lastIndexOf(2, start),
    items.lastIndexOf(2), items.includes(3, start), items.toSpliced(start, end, 8, 9), items.toSpliced(start), items.toSpliced(start, end), items.toSpliced(),
  ]`,
  RANGES,
);

matchesNode(
  "changes ranges",
  `(items: number[], start, end) => {
    const [one, two, three, many, none] = [1, 2, 3, 4, 5].map(() => items.slice());
    return [
      one.splice(start), one, two.splice(start, end), two, three.splice(start, end, 7), three,
      many.splice(start, end, 7, 8, 9), many, none.splice(), none, none.splice(...[start, 1]), none,
      items.slice().fill(0, start, end), items.slice().copyWithin(start, end), items.slice().copyWithin(1, start, end),
    ];
  }`,
  RANGES,
);

matchesNode(
  "replaces one element of a copy",
  `(items: number[], index) => [items.with(index, "new"), items]`,
  POSITIONS.map((index) => [[1, 2, 3], index]),
  WITHOUT_MESSAGES,
);

matchesNode(
  "finds NaN and zero",
  `(items: number[]) => [items.includes(NaN), items.indexOf(NaN), items.includes(0), items.indexOf(0), items.includes("3")]`,
  LISTS,
);

matchesNode(
  "calls back with the element, index, array and this",
  `(items: number[]) => {
    const limit = { least: 2 };
    function large(item, index, source) { return item + index > this.least && source === items; }
    const seen = [];
    items.forEach(function (item, index) { seen.push([item, index, this.least]); }, limit);
    return [
      seen, items.map(large, limit), items.filter(large, limit), items.every(large, limit), items.some(large, limit),
      items.find(large, limit), items.findIndex(large, limit), items.findLast(large, limit),
      items.findLastIndex(large, limit), items.flatMap(large, limit), items.filter(Boolean),
    ];
  }`,
  LISTS,
);

matchesNode(
  "reduces from either end",
  `(items: number[]) => {
    const note = (total, item, index) => \`\${total} \${item}@\${index}\`;
    return [items.reduce(note, undefined), items.reduceRight(note, ""), items.reduce(note), items.reduceRight(note)];
  }`,
  LISTS,
);

matchesNode("rejects a callback that is no function", `(callback: unknown) => [].map(callback)`, [
  [undefined],
  [1],
  ["a"],
  [null],
  [{}],
]);

matchesNode(
  "lets a callback change the array",
  `${WITH_KEYS}
  (items: number[], grows: boolean) => {
    const seen = [];
    const change = (item, index, source) => {
      seen.push(item);
      if (grows) source.push(index);
      else source.pop();
      return false;
    };
    return [
      withKeys([...items].map(change)), [...items].filter(change), [...items].some(change), [...items].find(change),
      [...items].findLastIndex(change), [...items].reduceRight((_, item, index, source) => change(item, index, source), 0), seen,
    ];
  }`,
  [
    [[1, 2, 3, 4, 5], true],
    [[1, 2, 3, 4, 5], false],
  ],
);

matchesNode(
  "skips or keeps holes",
  `${WITH_KEYS}
  (length: Int) => {
    const make = () => {
      const items = new Array(length);
      if (length > 3) [items[1], items[2], items[3]] = [5, undefined, 4];
      return items;
    };
    let visits = 0;
    make().forEach(() => visits++);
    const arrays = [
      make().map(String), make().filter(() => true), make().slice(1), make().concat(make()), make().reverse(),
      make().sort(), make().toSorted(), make().toReversed(), make().copyWithin(0, 1), make().splice(0, 3),
      [make()].flat(), make().flatMap((item) => [item]), Array.from(make()), make().fill(1, 2), make().toSpliced(1, 1),
    ];
    return [
      arrays.map(withKeys), visits, make().indexOf(undefined), make().includes(undefined), make().join("-"),
      make().findIndex((item) => item === undefined), make().every((item) => item !== 6), [...make().entries()], make().shift(),
    ];
  }`,
  [[0], [2], [6]],
);

matchesNode(
  "makes arrays",
  `(n: number) => [
    new Array(n).fill("x"), Array(n).fill(0).map((_, index) => index), Array(n).length, new Array(n, n), new Array("2"), Array(),
    Array.of(n), new Array(...[n]).length, Array.isArray(n), [n] instanceof Array, new Array("3").fill(1),
  ]`,
  [[0], [3], [-1], [1.5], [2 ** 32]],
);

matchesNode(
  "makes arrays from other values",
  `function* twice(item) { yield item; yield item; }
  (length: number, text: string) => [
    Array.from({ length }), Array.from({ length }, (_, index) => index * 2), Array.from({ length, 0: text }),
    Array.from(text), Array.from(new Set([length]), function (item, index) { return item + index + this.base; }, { base: 1 }),
    Array.from(new Map([[text, length]])), Array.from(twice(text)), Array.from(length), Array.from([text], (...all) => all.length),
  ]`,
  [
    [0, ""],
    [2.5, "a😀"],
    [-1, "b"],
  ],
);

matchesNode(
  "joins and flattens",
  `(items: number[], depth: number) => {
    const nested = [1, [items, [items, [null]]], "a"];
    return [nested.flat(), nested.flat(depth), items.concat(), items.concat(1), items.concat([items], "b", items), \`\${nested}\`, nested.join(depth)];
  }`,
  [0, 1, 2, Infinity, -1].map((depth) => [[1, 2], depth]),
);

const PIECE = fc.string({
  unit: fc.constantFrom("a", "é", "😀", "\ud83d", "\ude00", "long enough"),
  maxLength: 3,
});

matchesNode(
  "joins texts, and the surrogates where they meet",
  `(texts: string[], separator: string) => {
    const joined = texts.join(separator);
    return [joined, joined.length, joined === texts.reduce((all, text, index) => all + (index ? separator : "") + text, ""), texts.join() + "!"];
  }`,
  fc.sample(fc.tuple(fc.array(PIECE, { maxLength: 5 }), PIECE), { seed: 1, numRuns: 1000 }),
);

matchesNode(
  "joins an array that holds itself",
  `(n: number) => {
    const inner = [n];
    const outer = [inner, inner, undefined];
    inner.push(outer, inner);
    return [outer.join("-"), String(inner)];
  }`,
  [[1]],
);

gives(
  "stops joining arrays that are nested too deeply",
  `(depth: Int) => {
    let nested = [1];
    for (let level = 0; level < depth; level++) nested = [nested];
    return nested.toString();
  }`,
  [[100], [2000]],
  ['"1"', /^throws RangeError/],
);

matchesNode(
  "iterates over an array that grows",
  `(items: number[]) => {
    const values = items.values();
    const first = values.next();
    items.push(8);
    const rest = [...values];
    items.push(9);
    return [first, rest, values.next(), [...items.keys()], [...items.entries()], items[Symbol.iterator]().next()];
  }`,
  LISTS,
);

matchesNode(
  "lends its methods to other values with a length",
  `(text: string) => [
    Array.prototype.map.call(text, (unit) => unit + unit), Array.prototype.slice.call(new Uint8Array([1, 2]), 1),
    Array.prototype.join.call({ length: 2, 1: text }), [].filter.call({ length: 3, 2: text }, () => true),
  ]`,
  [["ab"]],
);

matchesNode(
  "sorts by text unless told otherwise",
  `(items: unknown[]) => [items.toSorted(), items.sort() === items, items]`,
  [[[]], [[10, 9, undefined, 1, null, "b", "😀", "\uffff", true, -1, "B"]]],
);

matchesNode("rejects a comparer that is no function", `(compare: unknown) => [1].sort(compare)`, [
  [null],
  [1],
]);

const RUN = fc
  .tuple(
    fc.array(fc.integer({ min: 0, max: 300 }), { maxLength: 150, size: "max" }),
    fc.integer({ min: -1, max: 1 }),
    fc.nat(400),
  )
  .map(([items, order, base]) =>
    items.sort((a, b) => order * (a - b)).map((item) => (item === 7 ? NaN : item + base)),
  );

matchesNode(
  "sorts with the comparisons that Node makes",
  `(keys: number[]) => {
    let trace = 0;
    const rows = keys.map((key, index) => ({ key, index }));
    rows.sort((left, right) => {
      trace = (trace * 31 + left.index * 1000 + right.index) | 0;
      return left.key - right.key;
    });
    return [trace, rows.reduce((hash, row) => (hash * 31 + row.index) | 0, 0)];
  }`,
  fc
    .sample(fc.array(RUN, { maxLength: 12 }), { seed: 2, numRuns: 500 })
    .map((runs) => [runs.flat()]),
);

matchesNode(
  "leaves the array whole when a comparer throws or empties it",
  `(items: number[]) => {
    try {
      items.sort((left, right) => { if (left === 10) throw new Error("ten"); return left - right; });
    } catch {}
    const before = [...items];
    return [before, items.sort((left, right) => { items.pop(); return right - left; })];
  }`,
  LISTS,
);

matchesNode(
  "reads a module's array without changing it",
  `const PRIMES = [5, 2, 3];
  (n: number) => [PRIMES.toSorted(), PRIMES.slice().sort(), PRIMES.concat(n), [...PRIMES.entries()], PRIMES.with(0, n), PRIMES.join()]`,
  [[7]],
);

isRefused(
  "refuses to sort a module's array",
  `const PRIMES = [5, 2]; () => PRIMES.sort()`,
  "U0205",
);

matchesNode(
  "converts the start of a search only if there are elements",
  `(items: number[]) => {
    let conversions = 0;
    const start = { valueOf: () => ++conversions % 2 };
    return [items, new Uint8Array(items)].map((each) =>
      [each.includes(1, start), each.indexOf(1, start), each.lastIndexOf(1, start), conversions]);
  }`,
  [[[]], [[1]], [[1, 2, 1]]],
);
