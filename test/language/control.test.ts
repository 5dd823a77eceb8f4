import { matchesNode } from "../support/matches-node.js";

const SMALL = [[0], [1], [2], [3], [7]];

matchesNode(
  "recurses",
  `function fib(n: Int): number { return n < 2 ? n : fib(n - 1) + fib(n - 2); }`,
  [[0], [20]],
);

matchesNode(
  "breaks and continues by label",
  `(n: Int) => {
    const seen = [];
    outer: for (let row = 0; row < n; row++) {
      for (const column of [0, 1, 2]) {
        if (column === row) continue outer;
        if (row + column > 5) break outer;
        seen.push([row, column]);
      }
    }
    return seen;
  }`,
  SMALL,
);

matchesNode(
  "falls through a switch",
  `(n: number) => {
    let text = "";
    switch (n) {
      case 0: case 1: text += "low";
      case 2: { const word = "two"; text += word; break; }
      default: text += "other";
      case 3: text += "three";
    }
    return text;
  }`,
  SMALL,
);

matchesNode(
  "runs a do loop at least once",
  `(n: number) => { let turns = 0; do { turns++; if (turns === 2) continue; n -= 2; } while (n > 0); return [turns, n]; }`,
  SMALL,
);

matchesNode(
  "gives each loop turn its own let",
  `(n: Int) => {
    const readers = [];
    for (let index = 0; index < n; index++) readers.push(() => index);
    for (let index = 0; index < n; index++) { readers.push(() => index); index++; }
    const values = [];
    for (const reader of readers) values.push(reader());
    return values;
  }`,
  SMALL,
);

matchesNode(
  "shares a captured variable",
  `function counter(step: number) { let count = 0; return { add: () => (count += step), get: () => count }; }
  (n: number) => { const a = counter(n); const b = counter(1); a.add(); a.add(); b.add(); return [a.get(), b.get()]; }`,
  SMALL,
);

matchesNode(
  "hoists local functions",
  `(n: Int) => {
    const zero = 0;
    return even(n);
    function even(k: number): boolean { return k === zero || odd(k - 1); }
    function odd(k: number): boolean { return k !== zero && even(k - 1); }
  }`,
  SMALL,
);

matchesNode(
  "evaluates operands in order",
  `(n: Int) => {
    let x = n;
    const list = [0, 0, 0];
    list[x++ % 3] = x++ + (x = x * 2) + x;
    const copy = { ...{ x }, y: x++, z: x };
    return [x, list, copy];
  }`,
  SMALL,
);

matchesNode(
  "runs finally on every way out",
  `(n: Int) => {
    const log = [];
    const attempt = () => {
      for (let turn = 0; turn < 3; turn++) {
        try {
          if (n === 0) continue;
          if (n === 1) break;
          if (n === 2) return "early";
          if (n === 3) throw new RangeError("three");
          log.push("body");
        } finally { log.push("finally"); }
      }
      return "late";
    };
    try { log.push(attempt()); } catch (error) { log.push(error.name + error.message); }
    return log;
  }`,
  SMALL,
);

matchesNode(
  "reports an uncaught error",
  `(n: Int) => { if (n === 1) throw new TypeError("one"); if (n > 1) throw new Error("got " + n); return n; }`,
  SMALL,
);

matchesNode(
  "catches a read of undefined",
  `(n: Int) => { const rows = [{ name: "a" }]; try { return rows[n].name; } catch (error) { return [error instanceof TypeError, error.message]; } }`,
  SMALL,
);

matchesNode(
  "destructures with defaults and rests",
  `(n: number, list: number[]) => {
    const { a, b: [c = 5, ...others], ...rest } = { a: n, b: list, d: "d", e: true };
    let [x, y] = [a, c];
    [x, y] = [y, x];
    return [x, y, others, rest];
  }`,
  [
    [1, []],
    [2, [3, 4, 5]],
  ],
);

matchesNode(
  "short-circuits optional chains",
  `(value: { inner: { n: number } | null } | undefined) => [value?.inner?.n ?? "none", value?.inner || 0, value && 1]`,
  [[undefined], [{ inner: null }], [{ inner: { n: 0 } }]],
);

matchesNode(
  "builds constant tables once",
  `const SQUARES = []; for (let n = 0; n < 8; n++) SQUARES.push(n * n);
  const NAMES = { one: 1, two: 2 }; const PRIMES = [2, 3, 5, 7, 11, 13];
  enum Colour { Red, Green = 5, Blue }
  (n: Int) => [SQUARES[n], PRIMES[n], NAMES[n === 1 ? "one" : "three"], Colour.Blue, Colour[n]]`,
  SMALL,
);

matchesNode(
  "dispatches methods through classes",
  `abstract class Shape {
    static made = "shape";
    #scale = 2;
    constructor(readonly name: string) {}
    abstract area(): number;
    get scaled() { return this.area() * this.#scale; }
    describe() { return this.name + " " + this.scaled; }
  }
  class Square extends Shape { constructor(private side: number) { super("square"); } area() { return this.side ** 2; } }
  class Dot extends Shape { area() { return 0; } describe() { return super.describe() + "!"; } }
  (n: number) => { const shape = n > 1 ? new Square(n) : new Dot("dot"); return [shape.describe(), shape instanceof Dot, shape, Dot.made]; }`,
  SMALL,
);

matchesNode(
  "runs generators lazily",
  `function* count(limit: number, log: string[]) { try { for (let n = 0; n < limit; n++) yield n; } finally { log.push("closed"); } return "end"; }
  function* twice(limit: number, log: string[]) { const end = yield* count(limit, log); yield end; }
  (n: Int) => {
    const log = [];
    const items = [];
    for (const item of count(n, log)) { if (item === 4) break; items.push(item); }
    return [items, [...twice(n, log)], count(n, log).next(), log];
  }`,
  SMALL,
);

matchesNode(
  "keeps JavaScript's key order",
  `(keys: string[]) => { const counts = {}; for (const key of keys) counts[key] = (counts[key] || 0) + 1; delete counts["x"]; const order = []; for (const key in counts) order.push(key); return [counts, order]; }`,
  [[["b", "2", "a", "x", "1", "b"]], [[]]],
);

matchesNode(
  "frees and walks recursive types",
  `(n: Int) => { let list = null; for (let index = 0; index < n; index++) list = { index, next: list }; let sum = 0; for (let node = list; node; node = node.next) sum += node.index; return sum; }`,
  [[0], [100000]],
);

matchesNode(
  "closes an iterator outside the loop's own try",
  `function* failing() { try { yield 1; } finally { throw new RangeError("closed"); } }
  (how: string) => {
    try {
      for (const each of failing()) {
        try {
          if (how === "return") return each;
          if (how === "break") break;
        } catch {
          return "inner";
        }
      }
    } catch (error) {
      return error.message;
    }
  }`,
  [["return"], ["break"], ["neither"]],
);
