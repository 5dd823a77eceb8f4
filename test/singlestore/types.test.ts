// Every type, in and out: through the local host, through jco, and as wai-parser reads its WIT.
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { disassemble } from "../../src/targets/wasm/listing.js";
import { exportsOf } from "../../src/targets/singlestore/exports.js";
import { instantiate } from "../../src/targets/local/wasi.js";
import { Guest } from "../../src/targets/singlestore/host/abi.js";
import { objectsOf } from "../../src/targets/singlestore/objects.js";
import { layoutOf } from "../../src/targets/singlestore/layout.js";
import { printWit } from "../../src/targets/singlestore/wit.js";
import { type Call, readLegacyWit } from "./peers.js";
import { expectSameThroughJco, jcoFor } from "./recording.js";
import { build, type Built } from "./support.js";

type Any = fc.Arbitrary<unknown>;

const integer = (bits: number) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
const int64 = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const text = fc.string({ unit: "binary" });
const orNull = (value: Any) => fc.option(value, { freq: 3 });
const list = (value: Any) => fc.array(value, { maxLength: 4 });
const record = (fields: Record<string, Any>) => fc.record(fields, { noNullPrototype: true });
const date = fc.date({
  min: new Date("1000-01-01Z"),
  max: new Date("9999-12-31T23:59:59.999Z"),
  noInvalidDate: true,
});
const localDate = date.map((day) => day.toISOString().slice(0, 10));
const localTime = fc
  .tuple(date, fc.nat(999))
  .map(([day, micros]) =>
    `${day.toISOString().slice(11, 23)}${String(micros).padStart(3, "0")}`.replace(/\.?0*$/, ""),
  );
const decimal = (precision: number, scale: number) =>
  fc
    .bigInt({ min: 1n - 10n ** BigInt(precision), max: 10n ** BigInt(precision) - 1n })
    .map((value) => {
      const digits = String(value < 0n ? -value : value).padStart(scale + 1, "0");
      return `${value < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    });
const group = fc.oneof(fc.constant(0), fc.nat(0xfffe)).map((value) => value.toString(16));
const ipv6 = fc
  .array(group, { minLength: 8, maxLength: 8 })
  .map((groups) => new URL(`http://[${groups.join(":")}]`).hostname.slice(1, -1));
const three = { minLength: 3, maxLength: 3 };
const point = record({ x: fc.double(), label: orNull(text), seen: date });

const TYPES: Record<string, Any> = {
  boolean: fc.boolean(),
  number: fc.double(),
  Float: fc.float(),
  TinyInt: integer(8),
  SmallInt: integer(16),
  Int: integer(32),
  bigint: int64,
  Counter: int64,
  Varint: fc.bigInt({ min: 1n - 10n ** 65n, max: 10n ** 65n - 1n }),
  Decimal: decimal(65, 30).map((value) => value.replace(/\.?0*$/, "")),
  "Decimal<10, 2>": decimal(10, 2),
  string: text,
  Ascii: fc.string({ unit: "binary-ascii" }),
  '"red" | "g" | ""': fc.constantFrom("red", "g", ""),
  Uint8Array: fc.uint8Array(),
  Date: date,
  LocalDate: localDate,
  LocalTime: localTime,
  Duration: record({
    months: fc.nat(),
    days: fc.nat(),
    nanoseconds: fc.bigInt({ min: 0n, max: 2n ** 63n - 1n }),
  }),
  Uuid: fc.uuid(),
  TimeUuid: fc.uuid({ version: 1 }),
  Inet: fc.oneof(
    fc.ipV4(),
    ipv6,
    fc.ipV4().map((address) => `::ffff:${address}`),
  ),
  Json: fc.jsonValue().map((value) => JSON.parse(JSON.stringify([value]))),
  "Json<{ id: number; tags: string[] }>": record({ id: fc.integer(), tags: list(text) }),
  'Vector<3, "I8">': fc.int8Array(three),
  'Vector<3, "I16">': fc.int16Array(three),
  'Vector<3, "I32">': fc.int32Array(three),
  'Vector<3, "I64">': fc.bigInt64Array(three),
  'Vector<3, "F32">': fc.float32Array(three),
  'Vector<3, "F64">': fc.float64Array(three),
  "boolean[]": list(fc.boolean()),
  "TinyInt[]": list(integer(8)),
  "string[][]": list(list(text)),
  "Frozen<bigint[]>": list(int64),
  "Set<string>": list(text).map((items) => new Set(items)),
  "Map<Int, Date[]>": list(fc.tuple(integer(32), list(date))).map(
    (entries) => new Map(entries as []),
  ),
  "Record<string, Float | null>": list(
    fc.tuple(fc.oneof(text, fc.constant("__proto__")), orNull(fc.float())),
  ).map((entries) => Object.fromEntries(entries as [])),
  "[TinyInt, bigint, SmallInt, string, boolean][]": list(
    fc.tuple(integer(8), int64, integer(16), text, fc.boolean()),
  ),
  "{ only: [Float] }": record({ only: fc.tuple(fc.float()) }),
  "{ type: Int; sha_256: string; sha256: boolean; größe: Int }": record({
    type: integer(32),
    sha_256: text,
    sha256: fc.boolean(),
    größe: integer(32),
  }),
  Point: point,
  "bigint | null": orNull(int64),
  "string | undefined": orNull(text),
  "Uint8Array | null": orNull(fc.uint8Array()),
  "Json<number[]> | null": orNull(list(fc.integer())),
  "Decimal<10, 2> | null": orNull(decimal(10, 2)),
  "Int[] | null": orNull(list(integer(32))),
  "(Point | null)[] | null": orNull(list(orNull(point))),
  'Map<string, { at?: LocalDate; near: Vector<3, "F32"> | null }>': list(
    fc.tuple(text, record({ at: orNull(localDate), near: orNull(fc.float32Array(three)) })),
  ).map((entries) => new Map(entries as [])),
  // More than 16 Wasm values, which the host passes in memory.
  "[TinyInt, Point, Point | null, string, bigint, Point]": fc.tuple(
    integer(8),
    point,
    orNull(point),
    text,
    int64,
    point,
  ),
};

const CASES = Object.entries(TYPES).map(([type, values], index) => ({
  type,
  values,
  name: `same${index}`,
}));

const SOURCE = `interface Point { x: number; label: string | null; seen: Date }
${CASES.map(({ type, name }) => `/** @udf */ export function ${name}(value: ${type}): ${type} { return value; }`).join("\n")}
/** @udf */ export function fmod(list: number, handle: number): number { return list % handle; }
/** @udf */ export function memory(): Int { return 7; }
/** @udf */ export function string(): Date { return new Date(0); }`;

let built: Built;
let jco: Call;

beforeAll(async () => {
  built = await build(SOURCE);
  jco = await jcoFor(built);
});

describe.each(CASES)("$type", ({ name, values }) => {
  const samples = fc.sample(values, { seed: 20, numRuns: 150 });

  test("comes back unchanged, also when jco lifts and lowers it", async () => {
    const host = await built.host(name);
    expectSameThroughJco(jco, () => {
      for (const value of samples) expect(host.call([value])).toEqual(value);
    });
    expect(host.call([null])).toBeNull();
  });

  test("comes back unchanged through the wrappers of the WIT form", async () => {
    const host = await built.host(name, { wit: true });
    for (const value of samples.slice(0, 20)) expect(host.call([value])).toEqual(value);
  });
});

describe("as the JSON of an aggregate", () => {
  const BOXED = ["bigint | null", "Uint8Array | null", "Decimal<10, 2> | null", "Int[] | null"];
  let aggregates: Built;

  beforeAll(async () => {
    const lastOf = BOXED.map(
      (
        type,
        index,
      ) => `/** @aggregate */ export const last${index}: Aggregate<(${type})[], [value: ${type}], ${type}> =
        { init: () => [], step: (_, one) => [one], merge: (a) => a, finish: (all) => all.at(-1) ?? null };`,
    );
    aggregates = await build(`interface Point { x: number; label: string | null; seen: Date }
      interface All { ${CASES.map(({ type, name }) => `${name}: ${type}`).join("; ")} }
      /** @aggregate */ export const gather: Aggregate<All[], [value: All]> =
        { init: () => [], step: (all, one) => [...all, one], merge: (a, b) => [...a, ...b] };
      /** @aggregate */ export const shown: Aggregate<{ isOn: boolean; part: Float; big: bigint; pair: [Uint8Array, number] }[], [one: { isOn: boolean; part: Float; big: bigint; pair: [Uint8Array, number] }]> =
        { init: () => [], step: (_, one) => [one], merge: (a) => a };
      ${lastOf.join("\n")}`);
  });

  async function aggregate(name: string, values: unknown[]) {
    const part = (await aggregates.host(name)).startPart();
    for (const value of values) part.add([value]);
    return part.finish();
  }

  test("every type comes back unchanged", async () => {
    const all = record(Object.fromEntries(CASES.map(({ name, values }) => [name, values])));
    const samples = fc.sample(all, { seed: 20, numRuns: 100 });
    expect(await aggregate("gather", samples)).toEqual(samples);
  });

  test.each(BOXED)("a result of %s can be NULL", async (type) => {
    for (const value of [null, ...fc.sample(TYPES[type]!, { seed: 20, numRuns: 20 })])
      expect(await aggregate(`last${BOXED.indexOf(type)}`, [value])).toEqual(value);
  });

  test("the text has the shape of TO_JSON, and one that would lose digits is refused", () => {
    const { signature, modules } = aggregates.compiled("shown");
    const { exports } = objectsOf(signature, {}).find((object) => object.kind === "aggregate")!;
    const through = (text: string) => {
      const guest = new Guest(
        instantiate(new WebAssembly.Module(new Uint8Array(modules[0]!.wasm))).exports,
      );
      const [initialize, iterate, , terminate] = exports;
      return guest.call(terminate!, [guest.call(iterate!, [guest.call(initialize!, []), text])]);
    };
    const given = (big: string) =>
      `{"is_on":1,"part":0.1,"big":${big},"pair":{"a":"00ff","b":"NaN"}}`;
    expect(through(given('"9007199254740993"'))).toBe(
      '[{"is_on":true,"part":0.1,"big":9007199254740993,"pair":{"a":"00FF","b":"NaN"}}]',
    );
    for (const text of [given("9007199254740993"), given("1.5"), given('"1e3"'), "[]", "{}"])
      expect(() => through(text)).toThrow("unreachable");
  });
});

test("a function may have the name of a C routine, of the memory or of a WIT keyword", async () => {
  expect((await built.host("fmod")).call([7.5, 2])).toBe(1.5);
  expect((await built.host("memory")).call([])).toBe(7);
  expect((await built.host("string")).call([])).toEqual(new Date(0));
});

test("wai-parser reads the WIT, and derives the signatures that the module has", async () => {
  const exports = built.functions.flatMap(({ signature }) => exportsOf(signature, {}));
  const { functions, tail } = await disassemble(built.functions[0]!.modules[0]!.wasm);
  const actual = exports.map(({ name, result }) => {
    const index = Number(
      /func (\d+)/.exec(tail.find((field) => field.startsWith(`(export "${name}"`))!)![1],
    );
    const { signature } = functions.find((each) => each.index === index)!;
    const types = (kind: string) => new RegExp(`\\(${kind} ([^)]*)`).exec(signature)?.[1] ?? "";
    return `${name}(${types("param")}) ${types("result")} ${layoutOf(result).size}`;
  });
  expect(await readLegacyWit(printWit(exports))).toEqual(actual);
});

test("a module imports nothing, and exports the allocator of wit-bindgen 0.2", () => {
  const module = new WebAssembly.Module(new Uint8Array(built.functions[0]!.modules[0]!.wasm));
  expect(WebAssembly.Module.imports(module)).toEqual([]);
  const { exports } = new WebAssembly.Instance(module);
  const realloc = exports["canonical_abi_realloc"] as (...values: number[]) => number;
  const bytes = () => new Uint8Array((exports["memory"] as WebAssembly.Memory).buffer);
  const first = realloc(0, 0, 1, 3);
  bytes().set([1, 2, 3], first);
  const moved = realloc(first, 3, 8, 200_000);
  expect([moved % 8, ...bytes().subarray(moved, moved + 3)]).toEqual([0, 1, 2, 3]);
  expect(exports["canonical_abi_free"]).toHaveLength(3);
});

test("memory stays flat over many calls", async () => {
  const { name } = CASES.find(({ type }) => type === "string[][]")!;
  const host = await built.host(name);
  const value = [["x".repeat(500), "y"], []];
  host.call([value]);
  const { pages } = host.statistics();
  for (let count = 0; count < 50_000; count++) host.call([value]);
  expect(host.statistics().pages).toBe(pages);
});
