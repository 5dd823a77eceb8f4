import { gives, matchesNode } from "../support/matches-node.js";

const KEYS = [[[]], [["b", "10", "a", "2", "01", "-1", "4294967294", "4294967295", "0", "b"]]];

matchesNode(
  "lists integer keys first, and the others as they came",
  `(keys: string[]) => {
    const object = Object.fromEntries(keys.map((key, index) => [key, index]));
    return [Object.keys(object), Object.values(object), Object.entries(object), Object.getOwnPropertyNames(object)];
  }`,
  KEYS,
);

matchesNode(
  "orders many integer keys",
  `(count: Int) => {
    const object = {};
    for (let index = 0; index < count; index++) object[(index * 7919) % 100003] = index;
    return Object.keys(object).reduce((hash, key) => (hash * 31 + key.length + object[key]) | 0, 0);
  }`,
  [[1], [2], [3], [100], [100_000]],
);

matchesNode(
  "lists the properties of other values",
  `(value: unknown) => [Object.keys(value), Object.values(value), Object.entries(value), Object.getOwnPropertyNames(value), Object.hasOwn(value, "0")]`,
  [["ab"], [[5, 6]], [3], [null], [undefined], [{ x: 1, y: "z" }], [new Uint8Array([7])]],
);

matchesNode(
  "assigns from several sources",
  `class Box { stored = 0; set size(size) { this.stored = size * 2; } }
  (n: number) => {
    const target = { a: 1 };
    const same = Object.assign(target, { b: n, a: 2 }, null, "x", { c: [n] }) === target;
    return [same, target, Object.assign({}, target), Object.assign(new Box(), { size: n }).stored];
  }`,
  [[4]],
);

matchesNode(
  "makes an object that inherits nothing",
  `(keys: string[]) => {
    const counts = Object.create(null);
    for (const key of keys) counts[key] = (counts[key] ?? 0) + 1;
    return [counts, "toString" in counts, counts instanceof Object, Object.getPrototypeOf(counts), JSON.stringify(counts)];
  }`,
  [[["constructor", "__proto__", "constructor", "toString"]], [[]]],
);

const SAMPLES = [0, -0, NaN, 1, "1", null, undefined];

matchesNode(
  "tells values apart with Object.is",
  `(left: unknown, right: unknown) => Object.is(left, right)`,
  SAMPLES.flatMap((left) => SAMPLES.map((right) => [left, right])),
);

matchesNode(
  "names the kind of a value",
  `class Money { get [Symbol.toStringTag]() { return "Money"; } }
  function* none() {}
  () => [
    undefined, null, "a", 1, 1n, true, [], {}, () => 1, new TypeError(), new Map(), new Set().values(),
    new WeakMap(), new Uint8Array(0), new ArrayBuffer(0), JSON, new Money(), new Date(0), /a/, none(), [].keys(),
  ].map((value) => Object.prototype.toString.call(value)).concat(\`\${new Map()} \${new Money()}\`)`,
);

matchesNode(
  "reads prototypes",
  `class Shape { get area() { return 1; } name() { return "shape"; } }
  class Square extends Shape {}
  (n: number) => {
    const [square, parent] = [new Square(), Object.getPrototypeOf];
    return [
      parent({ n }) === Object.prototype, parent([n]) === Array.prototype, parent(Object.prototype),
      parent(square) === Shape.prototype, parent(parent(square)) === Shape.prototype,
      parent(square).constructor.name, Shape.prototype.name.call(square), parent("a") === String.prototype,
      Shape.prototype.isPrototypeOf(square), Square.prototype.isPrototypeOf({ n }),
      parent(new Uint8Array(n)) === Uint8Array.prototype, parent(new Map()) === Map.prototype,
      Object.getOwnPropertyDescriptor(Shape.prototype, "area").get.call(square),
      Object.getOwnPropertyDescriptor(parent(Int8Array.prototype), Symbol.toStringTag).get.call(new Int8Array(n)),
      Object.prototype.hasOwnProperty.call({ n }, "n"), [n].propertyIsEnumerable("length"), [n].propertyIsEnumerable(0),
    ];
  }`,
  [[1]],
);

matchesNode(
  "clones a value with its cycles and sharing",
  `(n: number) => {
    const bytes = new Uint8Array([1, 2, 3, 4]);
    const shared = { n };
    const value = { list: [shared, shared], map: new Map([[shared, new Set([n])]]), bytes, tail: bytes.subarray(2), self: null };
    value.self = value;
    const copy = structuredClone(value);
    copy.list[0].n++;
    copy.tail[0] = 9;
    return [copy.self === copy, copy === value, copy.list, copy.map, copy.bytes, value.list, bytes, structuredClone(n)];
  }`,
  [[1]],
);

gives(
  "does not clone a function",
  `() => structuredClone({ read: () => 1 })`,
  [[]],
  [/not supported/],
);

matchesNode(
  "calls, applies and binds",
  `function total(...values) { return values.reduce((sum, value) => sum + value, this?.start ?? 0); }
  (values: number[]) => [
    total.call({ start: 1 }, 2, 3), total.apply(null, values), total.apply({ start: 5 }),
    total.apply(null, new Uint8Array(values)), total.apply(null, { length: 1, 0: 4 }), total.bind({ start: 1 }, 2)(3),
  ]`,
  [[[1, 2]], [[]]],
);

matchesNode(
  "makes errors",
  `class Missing extends RangeError {
    constructor(key) {
      super(\`no \${key}\`, { cause: key });
      Object.setPrototypeOf(this, Missing.prototype);
      if (Error.captureStackTrace) Error.captureStackTrace(this, Missing);
      this.name = "Missing";
    }
  }
  (key: string) => {
    const all = new AggregateError(new Set([new Missing(key), TypeError(key)]), "both");
    return [\`\${all}\`, all.errors.map(String), all.errors[0].cause, JSON.stringify(all.errors), all instanceof Error, AggregateError([]).message];
  }`,
  [["id"], [""]],
);

matchesNode(
  "hides only the message and cause that an error was made with",
  `class Late extends Error {
    constructor(text) { super(); this.message = text; this.cause = [text]; }
  }
  (text: string) => {
    const changed = new Error("old", { cause: 1 });
    [changed.message, changed.cause] = [text, 2];
    return [new Error(), new Error(text, {}), changed, new Late(text)].map((error) => [
      JSON.stringify(error), \`\${error}\`, error.cause, "cause" in error, "message" in error,
      Object.hasOwn(error, "message"), error.propertyIsEnumerable("cause"),
    ]);
  }`,
  [["new"]],
);

matchesNode(
  "freezes what a built-in has made",
  `(items: number[]) => [Object.freeze(items.map((item) => item * 2)), Object.freeze(Object.fromEntries(items.entries()))]`,
  [[[1, 2]]],
);
