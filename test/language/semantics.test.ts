// The places where compilers of this kind usually give a quietly different value.
import { gives, isRefused, matchesNode } from "../support/matches-node.js";

const INTEGERS = [0, 1, -1, 7, -8, 32, 2 ** 31 - 1, -(2 ** 31)];
const FLOATS = [
  ...INTEGERS,
  -0,
  0.5,
  -1.5,
  NaN,
  Infinity,
  2 ** 32 + 1,
  2 ** 53,
  1e300,
  2 ** 63 + 2048,
];
const MIXED = [undefined, null, true, 0, NaN, 2, "", "2", "a", [], [2], { x: 1 }];

function pairs(values: readonly unknown[]) {
  return values.flatMap((left) => values.map((right) => [left, right]));
}

const ARITHMETIC =
  "[a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, a << b, a >> b, a >>> b, -a, ~a, a < b, a >= b, a === b, !a]";

matchesNode("computes on integers", `(a: Int, b: Int) => ${ARITHMETIC}`, pairs(INTEGERS));
matchesNode("computes on floats", `(a: number, b: number) => ${ARITHMETIC}`, pairs(FLOATS));
matchesNode(
  "coerces the operands of arithmetic",
  `(a: any, b: any) => ${ARITHMETIC}`,
  pairs(MIXED),
);
matchesNode(
  "compares loosely",
  `(a: any, b: any) => [a == b, a != null, a ?? b, a && b, a || b, typeof a]`,
  pairs(MIXED),
);

matchesNode(
  "leaves the integers when a value outgrows them",
  `(n: Int) => {
    let [doubled, summed, counter] = [1, 9007199254740000, 9007199254740980];
    for (let turn = 0; turn < n; turn++) { doubled += doubled + 1; summed += turn; counter++; }
    return [doubled, summed, counter];
  }`,
  [[0], [10], [100]],
);

matchesNode(
  "gives undefined for what is missing",
  `(items: Int[], index: number, counts: { a: number }, key: string) => [items[index], items[index] + 1, items[index] ?? 0, items[index] | 0, counts[key] || 0, "ab"[index]]`,
  [0, 1, 2, -1, 0.5, NaN, -0].map((index) => [[4, 5], index, { a: 1 }, index > 0 ? "a" : "b"]),
);

matchesNode(
  "shares an object that is passed as a narrower type",
  `function bump(part: { n: number }) { part.n++; }
  (n: number) => { const whole = { n, name: "w" }; const list = [whole, whole]; bump(list[0]); return [whole, list[1] === whole, list]; }`,
  [[1]],
);

matchesNode(
  "sees changes made while iterating",
  `(n: Int) => {
    const items = [1, 2, 3];
    const seen = [];
    for (const item of items) { seen.push(item); if (items.length < n) items.push(item * 10); else items.pop(); }
    const counts: Record<string, number> = { a: 1, b: 2, c: 3 };
    for (const key in counts) { seen.push(key); delete counts["b"]; }
    return seen;
  }`,
  [[0], [5]],
);

matchesNode(
  "joins the halves of a surrogate pair",
  `(text: string) => { let copy = ""; for (let index = 0; index < text.length; index++) copy += text[index]; return [copy === text, text[1], copy.length, text < "\\uffff"]; }`,
  [["a😀é"], ["😀"], [""]],
);

matchesNode(
  "keeps a string that another was appended to",
  `(text: string) => { const base = text + "-"; const first = base + "one"; const second = base + "two"; return [base, first, second]; }`,
  [["x"]],
);

matchesNode(
  "reads a method before its arguments change it",
  `() => { const box = { run: (n: number) => "old" + n }; const swap = () => { box.run = (n) => "new" + n; return 1; }; return [box.run(swap()), box.run(2)]; }`,
);

matchesNode(
  "calls toString and valueOf",
  `class Money { constructor(private cents: number) {} valueOf() { return this.cents; } toString() { return "$" + this.cents / 100; } }
  (n: number) => { const money: any = new Money(n); return [money + 1, \`\${money}\`, money > 5, money == n, [money] + ""]; }`,
  [[250]],
);

matchesNode(
  "subclasses errors",
  `class Missing extends RangeError { constructor(public key: string) { super("no " + key); this.name = "Missing"; } }
  (key: string) => {
    try { throw new Missing(key); } catch (error) { if (key === "") throw error; return [error instanceof RangeError, \`\${error}\`, error.key]; }
  }`,
  [["k"], [""]],
);

matchesNode(
  "passes errors out of a generator",
  `function* items(n: number) { yield 1; if (n > 0) throw new Error("late"); yield 2; }
  (n: Int) => { const seen = []; try { for (const item of items(n)) seen.push(item); } catch (error) { seen.push(error.message); } return [seen, [...items(n - 1)]]; }`,
  [[0], [1], [2]],
);

matchesNode(
  "recurses on arrays that the recursion makes",
  `function sum(items: number[]): number { return items.length === 0 ? 0 : items[0] + sum(items.slice(1)); }
  function nest(depth: number, value: unknown): unknown { return depth === 0 ? value : nest(depth - 1, [value]); }
  (items: number[]) => [sum(items), nest(items.length, "core")]`,
  [[[]], [[1, 2, 3.5]]],
);

matchesNode(
  "spreads arguments and gathers the rest",
  `function gather(first: number, second = first * 2, ...others: number[]) { return [first, second, others]; }
  (items: number[]) => [gather(1), gather(1, 2, 3, 4), gather(...(items as [number])), gather.call(null, 5), gather.bind(null, 6)(7)]`,
  [[[]], [[9, 8, 7]]],
);

matchesNode(
  "iterates over a class of the user's",
  `class Countdown { constructor(private from: number) {} [Symbol.iterator]() { let n = this.from; return { next: () => n > 0 ? { value: n--, done: false } : { value: undefined, done: true } }; } }
  (n: Int) => { const [first, ...rest] = new Countdown(n); return [first, rest]; }`,
  [[0], [3]],
);

matchesNode(
  "hoists var",
  `(n: Int) => { const before = found; for (var index = 0; index < n; index++) { var found = index; } return [before, found, index]; }`,
  [[0], [2]],
);

gives(
  "stops recursion at its limit, and works on the next call",
  `function depth(n: number): number { return n === 0 ? 0 : 1 + depth(n - 1); }`,
  [[100000], [400]],
  ["throws RangeError: Maximum call stack size exceeded", "400"],
);

isRefused("refuses to assign module state", `let calls = 0; () => ++calls`, "U0205");
isRefused(
  "refuses to change a constant through an alias",
  `const SEEN = { items: [1] }; () => { const { items } = SEEN; items.push(2); }`,
  "U0205",
);
isRefused(
  "refuses a counter in a module's closure",
  `const next = (() => { let n = 0; return () => n++; })(); () => next()`,
  "U0205",
);
isRefused("refuses to wait", `async () => await 1`, "U0203");
isRefused("refuses input and output", `() => fetch("x")`, "U0204");
isRefused(
  "refuses Node's own modules",
  `import { readFileSync } from "node:fs"; () => readFileSync("x")`,
  "U0204",
);
isRefused("refuses eval", `() => eval("1")`, "U0202");

matchesNode(
  "ignores a write outside a typed array",
  `(n: number) => { const bytes = new Uint8Array(2); bytes[-1] = n; bytes[0.5] = n; bytes[2] = n; bytes[1] = n; return [bytes, bytes[-1]]; }`,
  [[7]],
);

matchesNode(
  "finds an inherited name by a computed key",
  `(key: string) => { const counts: Record<string, number> = {}; return [typeof counts[key], \`\${counts[key] ?? 0}\`]; }`,
  [["word"], ["constructor"], ["toString"], ["__proto__"]],
);

matchesNode(
  "throws for a parameter or a loop's variable that is read before it has a value",
  `const late = (first = second, second = 1) => first + second;
  (how: number) => {
    const key = "outer";
    if (how === 0) for (const key in { key }) return key;
    return how === 1 ? late() : late(how);
  }`,
  [[0], [1], [2]],
);
