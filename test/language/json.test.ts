import fc from "fast-check";
import { gives, matchesNode } from "../support/matches-node.js";

const RUNS = Number(process.env["UDFC_FUZZ_RUNS"] ?? 2000);

function sample<Value>(arbitrary: fc.Arbitrary<Value>, seed: number): [Value][] {
  return fc.sample(arbitrary, { seed, numRuns: RUNS }).map((value) => [value]);
}

function pieces(...units: string[]): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
}

const DOCUMENT = fc.json({ maxDepth: 3, stringUnit: "binary" });
const TOKENS = pieces(
  ...'{}[]:,"\\ \n\t\0-+.0019eE/é€😀',
  '"a"',
  '"1":',
  "true",
  "false",
  "null",
  "nul",
  "\\u",
  "00e9",
);
const DAMAGED = fc
  .tuple(DOCUMENT, fc.nat(), fc.nat(2), TOKENS)
  .map(([text, place, removed, added]) => {
    const start = place % (text.length + 1);
    return text.slice(0, start) + added.slice(0, 2) + text.slice(start + removed);
  });
const STRING_BODY = pieces(
  ..."a/é😀\x7f\n",
  "\ud83d",
  "\ude00",
  "\\ud83d",
  "\\uDE00",
  "\\u0000",
  "\\n",
  "\\b",
  "\\/",
  '\\"',
  "\\\\",
  "\\u00e",
  "plain words",
);
const NUMBER = fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,22})?([eE][+-]?\d{1,3})?$/);

// The message is returned, since the message of an uncaught error loses lone surrogates.
const ROUND_TRIP = `(text: string) => {
  try {
    const value = JSON.parse(text);
    return [value, JSON.stringify(value)];
  } catch (error) {
    return \`\${error}\`;
  }
}`;

matchesNode("reads and writes random text as Node does", ROUND_TRIP, [
  ...sample(DOCUMENT, 1),
  ...sample(TOKENS, 2),
  ...sample(DAMAGED, 3),
  ...sample(
    STRING_BODY.map((body) => `"${body}"`),
    4,
  ),
  ...sample(NUMBER, 5),
  ...sample(pieces(..."-+.0019eE,"), 6),
  ...[
    '{"b":1,"2":2,"a":3,"1":4,"b":5,"__proto__":6}',
    '{"a":1,"b" 2}',
    " [ -0 , 1e999 , { } , [ ] ]\r\n",
    "undefined",
    "NaN",
    "Infinity",
    "[object Object]",
    "\ufeff1",
  ].map((text) => [text]),
]);

matchesNode("converts what it is given to text", `(value: unknown) => JSON.parse(value)`, [
  [1.5],
  [null],
  [undefined],
  [true],
  [{}],
  [[2]],
  [""],
]);

matchesNode(
  "extracts fields",
  `(text: string, key: string) => {
    const event = JSON.parse(text);
    return [event.user?.name ?? "nobody", event.tags?.[0], event[key], Array.isArray(event.tags) && event.tags.length];
  }`,
  [
    ['{"user":{"name":"Ada"},"tags":["x"],"n":1}', "n"],
    ["{}", "n"],
    ["null", "n"],
  ],
);

matchesNode(
  "revives from the inside out",
  `(text: string) => {
    const seen = [];
    const value = JSON.parse(text, function (key, value) {
      seen.push([key, Object.keys(this).length]);
      if (key === "first") delete this.second;
      return typeof value === "number" ? value * 2 : value === null ? undefined : value;
    });
    return [value, seen, JSON.stringify(value)];
  }`,
  [['{"first":1,"second":2,"list":[null,3,{"a":null}]}'], ...sample(DOCUMENT, 7)],
);

matchesNode(
  "indents",
  `(text: string, space: unknown) => JSON.stringify(JSON.parse(text), null, space)`,
  [undefined, 0, 1, 2.9, 20, -1, "", "\t", "[abcdefghijkl", true].flatMap((space) =>
    [['{"a":[],"b":{},"c":[1,{"d":[2]}]}'], ...sample(DOCUMENT, 8).slice(0, RUNS / 20)].map(
      ([text]) => [text, space],
    ),
  ),
);

matchesNode(
  "replaces through a function",
  `(text: string) => {
    const seen = [];
    const written = JSON.stringify(JSON.parse(text), function (key, value) {
      seen.push([key, Array.isArray(this)]);
      if (key === "first") delete this.second;
      if (typeof value === "string") return undefined;
      return typeof value === "boolean" ? { was: \`\${value}\`.length } : value;
    }, 1);
    return [written, seen];
  }`,
  [['{"first":1,"second":2}'], ...sample(DOCUMENT, 9)],
);

matchesNode(
  "keeps the listed names",
  `(names: unknown[]) => JSON.stringify({ a: 1, b: { a: [{ b: 2, c: 3 }] }, 1: "one" }, names)`,
  [[["b", "a", "b", 1, null, "z"]], [[]]],
);

matchesNode(
  "writes values of every kind",
  `class Point { #hidden = 1; constructor(x) { this.x = x; } get y() { return this.#hidden; } }
  class Price { toJSON(key) { return \`price at \${key}\`; } }
  (n: number) => [
    JSON.stringify({ n, none: undefined, call: () => n, list: [undefined, () => n, new Price()], holes: new Array(2) }),
    JSON.stringify([new Point(n), new Map([[1, 2]]), new Set(), new Error("a"), { at: new Date(n), own: { toJSON: () => undefined } }]),
    JSON.stringify(new Price()), JSON.stringify(undefined), JSON.stringify(() => n), JSON.stringify(n), JSON.stringify("c"),
  ]`,
  [[0], [-0], [1e21], [0.1], [NaN], [-Infinity]],
);

matchesNode("rejects a bigint", `(value: bigint) => JSON.stringify({ value })`, [[1n]]);

matchesNode(
  "rejects a cycle, and accepts sharing",
  `(kind: Int) => {
    const shared = { next: null, list: [] };
    const root = { next: shared, list: [shared, shared] };
    if (kind === 1) shared.next = root;
    if (kind === 2) shared.list = root.list;
    return JSON.stringify(root);
  }`,
  [[0], [1], [2]],
  { messages: false },
);

const TOO_DEEP = '"RangeError: JSON is nested more than 128 levels deep"';

gives(
  "reads 128 levels and no more",
  `(depth: Int, open: string, close: string) => {
    const text = open.repeat(depth) + "1" + close.repeat(depth);
    try {
      const value = JSON.parse(text, (_, value) => value);
      return JSON.stringify(value, (_, value) => value) === text;
    } catch (error) {
      return \`\${error}\`;
    }
  }`,
  [
    [128, "[", "]"],
    [128, '{"a":', "}"],
    [129, "[", "]"],
    [100_000, '{"a":', "}"],
  ],
  ["true", "true", TOO_DEEP, TOO_DEEP],
);

gives(
  "writes 128 levels and no more",
  `(depth: Int) => {
    let value = null;
    for (let level = 0; level < depth; level++) value = { value };
    try {
      return JSON.stringify(value).length;
    } catch (error) {
      return \`\${error}\`;
    }
  }`,
  [[128], [129], [100_000]],
  ["1284", TOO_DEEP, TOO_DEEP],
);
