// What only the general form can do. `UDFC_TEST_FORM=general` runs all the other tests in it too.
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileModules } from "../../src/compiler/modules.js";
import { loadProject } from "../../src/compiler/project.js";
import { scylla } from "../../src/targets/scylla/index.js";
import { folderWith } from "../cli/support.js";
import { gives, inGeneralForm, isRefused, matchesNode } from "../support/matches-node.js";
import { generate } from "../support/programs.js";

const LOOSELY = { messages: false };

inGeneralForm(() => {
  matchesNode(
    "boxes primitives",
    `(text: string) => [typeof new String(text), new String(text).length, new Number(2) + 1,
      !!new Boolean(false), Object(1) instanceof Number, JSON.stringify([new String(text)]),
      Object.keys(Object(text)), Number.prototype.toString(2)]`,
    [["ab"]],
  );

  matchesNode(
    "follows and changes prototypes",
    `(key: string) => {
      const base = { a: 1, get twice() { return this.a * 2; } };
      const made = Object.create(base, { b: { value: 2, enumerable: true } });
      made.a = 5;
      const keys = [];
      for (const each in made) keys.push(each);
      const before = [made[key], made.twice, keys, base.isPrototypeOf(made)];
      Object.setPrototypeOf(made, null);
      return [before, made.twice, { __proto__: base }.a];
    }`,
    [["a"], ["b"], ["twice"], ["none"]],
  );

  matchesNode(
    "keeps the rules of descriptors",
    `(how: string) => {
      const object = Object.defineProperty({ open: 1 }, "fixed", { value: 2 });
      if (how === "assign") object.fixed = 3;
      if (how === "redefine") Object.defineProperty(object, "fixed", { value: 3 });
      if (how === "frozen") Object.freeze(object).open = 2;
      if (how === "sort") Object.freeze([2, 1]).sort();
      if (how === "sealed") delete Object.seal(object).open;
      return [Object.getOwnPropertyDescriptors(object), Object.isFrozen(object), Reflect.ownKeys(object)];
    }`,
    [["read"], ["assign"], ["redefine"], ["frozen"], ["sort"], ["sealed"]],
    LOOSELY,
  );

  matchesNode(
    "makes symbols, and obeys the well-known ones",
    `const TAG = Symbol("tag"), SHARED = Symbol.for("shared");
    (text: string) => {
      const own = Symbol(text);
      const value = { [TAG]: 1, [own]: 2, [Symbol.toPrimitive]: (hint) => hint };
      class Even { static [Symbol.hasInstance](n) { return n % 2 === 0; } }
      return [value[TAG], value[own], String(own), own.description, Symbol.for(text) === SHARED,
        value + "", \`\${value}\`, 2 instanceof Even, Object.getOwnPropertySymbols(value).length,
        text.split({ [Symbol.split]: (given) => given.length })];
    }`,
    [["shared"], ["other"]],
  );

  matchesNode(
    "extends the built-ins",
    `class Bytes extends Uint8Array {}
    class Stack extends Array { top() { return this.at(-1); } }
    class Loud extends RegExp { exec(text) { const found = super.exec(text); if (found) found[0] = found[0].toUpperCase(); return found; } }
    class Failure extends RangeError { name = "Failure"; }
    (text: string) => [new Bytes(2).length, Stack.from(text).map((each) => each + "!").top(),
      text.match(new Loud("[a-b]", "g")), String(new Failure(text)), new Failure() instanceof Error,
      Stack.of(1).filter(Boolean) instanceof Stack]`,
    [["abc"]],
  );

  matchesNode(
    "borrows the methods of arrays",
    `(n: number) => {
      const like = { length: 3, 0: n, 2: "c" };
      const { splice, push, reverse, join } = Array.prototype;
      const results = [splice.call(like, 0, 1, "x", "y"), push.call(like, 9), join.call(reverse.call(like))];
      const items = [1];
      items.map = 1;
      return [results, like, items.map, (function () { return [].slice.call(arguments, 1); })(1, 2, 3)];
    }`,
    [[1]],
  );

  matchesNode(
    "throws into generators, and delegates",
    `(n: number) => {
      const log = [];
      function* inner() { try { yield n; } catch (error) { yield "caught " + error; } finally { log.push("closed"); } return 7; }
      function* outer() { log.push(yield* inner()); yield "last"; }
      const [first, second] = [outer(), outer()];
      log.push(first.next(), first.throw("x"), first.next(), second.next(), second.return(3), second.next());
      const [one] = inner();
      return [log, one];
    }`,
    [[1]],
  );

  matchesNode(
    "names, binds and constructs functions",
    `(n: number) => {
      function Point(x, y) { this.sum = x + y; this.direct = new.target === Point; }
      const Bound = Point.bind(null, n);
      const named = { ["a" + n]() {}, arrow: () => 0 };
      return [Bound.name, Bound.length, { ...new Bound(2) }, new Bound(2) instanceof Point,
        Object.values(named).map((each) => each.name), Reflect.construct(Point, [1, 2], Object).direct];
    }`,
    [[1]],
  );

  matchesNode(
    "checks a method's receiver before it converts an argument",
    `() => [
      Date.prototype.setTime, Date.prototype.setYear, Date.prototype.setUTCHours, DataView.prototype.setInt8,
      URLSearchParams.prototype.set, URLSearchParams.prototype.append, URLSearchParams.prototype.delete,
      URLSearchParams.prototype.get,
    ].map((method) => {
      const receiver = {};
      let conversions = 0;
      const argument = { valueOf: () => ++conversions, toString: () => String(++conversions) };
      try {
        return method.call(receiver, argument, argument);
      } catch (error) {
        return [error.name, conversions, Object.keys(receiver)];
      }
    })`,
  );

  matchesNode(
    "checks the receivers and arguments of built-ins",
    `(how: number) => [
      () => Map.prototype.entries.call(new Set()),
      () => Set.prototype.forEach.call(new Map(), () => {}),
      () => new (class extends Map { get set() { throw new RangeError(); } })([]),
      () => "a".includes({ get [Symbol.match]() { throw new SyntaxError(); } }),
      () => Object.getPrototypeOf(function* () {})[Symbol.toStringTag],
      () => JSON.parse("[1, 2]", function (key, value) {
        if (key === "0") Object.defineProperty(this, "1", { configurable: false });
        return key === "1" ? 9 : value;
      }),
    ][how]()`,
    [[0], [1], [2], [3], [4], [5]],
    LOOSELY,
  );

  matchesNode(
    "nests values deeply",
    `(n: number) => JSON.stringify(${"[".repeat(100)}n${"]".repeat(100)}).length`,
    [[1]],
  );

  matchesNode(
    "collects garbage within a call",
    `(n: number) => {
      let kept = [];
      for (let turn = 0; turn < n; turn++) {
        const ring = { turn, text: "x".repeat(200) + turn };
        ring.self = () => ring;
        kept = [...kept.slice(-3), ring];
      }
      return kept.map((each) => each.self().text.slice(199));
    }`,
    [[20_000]],
  );

  matchesNode(
    "keeps the order of many properties through deletions",
    `(count: number, stride: number) => {
      const made = {};
      for (let n = 0; n < count; n++) {
        made["k" + n] = made[n * stride] = n;
        if (n % 3 === 2) delete made["k" + (n - 1)], delete made[(n - 2) * stride];
        if (n % 7 === 6) made["k" + (n - 5)] = -n;
      }
      return [Object.entries(made).join(), "k1" in made, made[stride]];
    }`,
    [
      [0, 1],
      [3, 1],
      [9, 1024],
      [700, 65_536],
    ],
  );

  matchesNode(
    "calls whatever stands in the place of a common method",
    `(text: string, at: number) => {
      const own = { push: (item) => "own " + item, charAt: () => "own", charCodeAt: () => -1 };
      const borrowed = { length: 1, push: [].push, charAt: "".charAt, toString: () => text };
      const list = [1];
      let sum = 0;
      for (let n = 2 ** 31 - 2; n < 2 ** 31 + 2; n++) sum += n | at;
      for (let n = 1 - 2 ** 31; n >= -1 - 2 ** 31; n--) sum += n;
      return [own.push(1), own.charAt(0), own.charCodeAt(0), borrowed.push(2), borrowed.charAt(at),
        list.push(2), list.push(), list.push(3, 4), text.charAt(at), text.charCodeAt(at), sum];
    }`,
    [
      ["aé", 1],
      ["a", 1],
      ["a", -1],
      ["ab", 0.5],
    ],
  );

  matchesNode(
    "builds patterns from text",
    `(source: string, flags: string) => {
      const found = new RegExp(source, flags).exec("Ab é1");
      return found && [[...found], found.index, { ...found.groups }];
    }`,
    [
      ["(a)(?<second>b)(x)?", "i"],
      ["x|é|\\d|b ", ""],
      ["\\p{Lu}", "u"],
      ["\\p{Letter}\\p{Decimal_Number}", "u"],
      ["(", ""],
      ["a", "gg"],
      ["", ""],
    ],
  );

  matchesNode(
    "checks what a subclass's constructor returns after its catch",
    `(value: number) => {
      class Odd extends Object {
        constructor() {
          super();
          try { return value || undefined; } catch { return { caught: true }; }
        }
      }
      return new Odd() instanceof Odd;
    }`,
    [[0], [1]],
  );

  matchesNode(
    "hides an outer variable from a closure in the head of a loop",
    `(item: string) => {
      let probe;
      for (const item of [0].map((item) => (probe = () => [typeof item]))) probe();
      const seen = probe();
      for (const item in { key: (probe = () => typeof item) });
      try { probe(); } catch (error) { return [seen, error.name]; }
    }`,
    [["outer"]],
  );

  matchesNode(
    "gives an object its private accessors only once",
    `(times: number) => {
      class Base { constructor(given) { return given; } }
      class Stamp extends Base { set #mark(value) {} get #mark() { return 1; } }
      const object = {};
      for (let count = 0; count < times; count++) new Stamp(object);
      return object;
    }`,
    [[1], [2]],
    LOOSELY,
  );

  matchesNode(
    "keeps a URL, a registered key and a long typed array's property from set-up",
    `const BASE = new URL("https://example.org/a/b?c=1");
    const KEYED = { [Symbol.for("key")]: 1 };
    const LONG = Object.assign(new Uint8Array(5000), { tag: "long" });
    (path: string) => [new URL(path, BASE).href, BASE.search, KEYED[Symbol.for("key")], LONG.tag]`,
    [["../d"]],
  );

  matchesNode(
    "takes a boxed name of JSON's filter as text",
    `() => {
      const name = Object.assign(new Number(1), { toString: () => "kept" });
      return JSON.stringify({ 1: 1, kept: 2, other: 3 }, [name, new String("other")], new Number(1));
    }`,
  );

  gives(
    "undoes a change to a built-in after each row",
    `() => { const had = "last" in []; Array.prototype.last = 1; return [had, [].last]; }`,
    [[], []],
    ["[false, 1, ]", "[false, 1, ]"],
  );

  gives(
    "does not invent the source of a function",
    `() => String(function named() {})`,
    [[]],
    [/the source text of a function is not supported/],
  );
});

test("takes the general form only for code that needs it, and says why", () => {
  const reasonFor = (source: string) =>
    generate(new Map([[0, { source, rows: [[1]] }]])).generalReason?.message;
  expect(reasonFor(`(n: number) => Object.create({ n }).n`)).toContain("Object.create(prototype)");
  expect(reasonFor(`(n: number) => Object.assign({}, { n }).n`)).toBeUndefined();
});

test("takes the general form, with a warning, when the other's Rust does not build", async () => {
  const source = "/** @udf */ export function subject(n: number): number { return n + 1; }";
  const project = loadProject([join(folderWith({ "udfs.ts": source }), "udfs.ts")]);
  const [signature] = project.signatures;
  const [plan] = scylla.plan(signature, project.sourcesOf(signature), {});
  const broken = { ...plan, preamble: [...plan.preamble, "use udfc_general as _;"] };
  const modules = await compileModules([broken], { library: project.library });
  expect(modules[0].warnings.map(({ code }) => code)).toEqual(["U0498"]);
  expect((await scylla.host({ signature, modules }, {})).call([2])).toBe(3);
});

isRefused("refuses to compile code", `() => new Function("return 1")()`, "U0202");
isRefused("refuses a proxy", `() => new Proxy({}, {})`, "U0202");
