// Every type in and out, with bytes by cassandra-driver and modules on Wasmtime.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Codec } from "../../src/targets/scylla/host/codec.js";
import { show } from "../support/show.js";
import { type Build, build } from "./build.js";
import { driverCodec } from "./peers/driver.js";
import { Wasmtime } from "./peers/wasmtime.js";
import { valuesOf } from "./values.js";

const NUMBERS = ["boolean", "TinyInt", "SmallInt", "Int", "bigint", "Float", "number"];
const OTHER_NATIVES =
  "string Ascii Uint8Array Date LocalDate LocalTime Uuid TimeUuid Inet Varint Decimal Duration".split(
    " ",
  );
const TYPES = [
  ...[...NUMBERS, ...OTHER_NATIVES, "Counter", "Decimal<6, 2>", `"red" | "it's"`, "Json"],
  ...["I8", "I16", "I32", "I64", "F32", "F64"].map((element) => `Vector<7, "${element}">`),
  ...[
    "string[]",
    "Set<Int>",
    "Map<string, number>",
    "Record<string, bigint>",
    "[Int, string | null]",
  ],
  ...["Frozen<Int[][]>", "Everything", "Order[]", `Map<Set<Uuid>, [Date, Vector<2, "I16">[]]>`],
];
const NULLABLE_TYPES = [...NUMBERS, "string", "Date", "Int[]"].map((type) => `${type} | null`);
const ALL_TYPES = [...TYPES, ...NULLABLE_TYPES];

/** Values in the server's order, as its comparison functions define it. */
const ORDERS: Record<string, unknown[]> = {
  boolean: [false, true],
  Int: [-(2 ** 31), -1, 0, 255, 256],
  Varint: [-(2n ** 70n), -129n, -128n, -1n, 0n, 127n, 128n, 2n ** 70n],
  number: [-Infinity, -2, -1e-300, 0, 1, Infinity, NaN],
  "[Float]": [[-1], [-0], [0], [0.5], [NaN]],
  Decimal: [
    "-1e+2000",
    "-10",
    "-9.99",
    "-0.5",
    "0.00",
    "1e-2000",
    "0.3",
    "2.56",
    "25.5",
    "256",
    "1e+2000",
  ],
  string: ["", "Z", "a", "ab", "\uffff", "😀"],
  Date: [new Date(-1), new Date(0), new Date(2 ** 40)],
  LocalDate: ["-5877641-06-23", "1969-12-31", "1970-01-01", "+5881580-07-11"],
  Inet: ["::1", "10.0.0.1", "a00:1::", "2001:db8::1", "192.0.2.1"],
  Uuid: [
    "ffffffff-0000-1000-7f00-000000000000",
    "ffffffff-0000-1000-8000-000000000000",
    "00000000-0001-1000-0000-000000000000",
    "00000000-0000-1001-0000-000000000000",
    "00000000-ffff-4000-8000-000000000000",
    "00000001-0000-4000-8000-000000000000",
  ],
  TimeUuid: [
    "ffffffff-0000-1000-8000-000000000000",
    "ffffffff-0000-1000-7f80-000000000000",
    "ffffffff-0000-1000-7f00-000000000000",
    "00000000-0001-1000-0000-000000000000",
  ],
  "(Int | null)[]": [[], [null], [-1], [-1, 0], [0]],
  "[string | null, Int]": [
    [null, 5],
    ["", -1],
    ["", 0],
    ["a", -9],
  ],
  "Map<Int, string>": [new Map(), new Map([[-1, "b"]]), new Map([[-1, "é"]]), new Map([[1, "a"]])],
  [`Vector<2, "I16">`]: [Int16Array.of(-1, 9), Int16Array.of(0, -300), Int16Array.of(0, 1)],
};
const KEYS = Object.keys(ORDERS);

const SOURCE = `
  import { show } from "./show.js";
  interface Everything { ${[...NUMBERS, ...OTHER_NATIVES].map((type, index) => `field${index}: ${type} | null;`).join(" ")} }
  interface Line { unitPrice: Decimal; labels: Frozen<Set<string>> }
  interface Order { lines: Line[]; best: Line | null; counts: Map<SmallInt, boolean> }
  ${ALL_TYPES.map(
    (type, index) => `
    /** @udf */ export const echo${index} = (value: ${type}): ${type} => value;
    /** @udf */ export const seen${index} = (value: ${type}): string => show(value);`,
  ).join("")}
  ${KEYS.map(
    (key, index) => `
    /** @udf */ export const toSet${index} = (keys: Array<${key}>): Set<${key}> => new Set(keys);`,
  ).join("")}
  /** @udf */ export const byDecimal = (pairs: [Decimal, string][]): Map<Decimal, string> => new Map(pairs);
  /** @udf */ export const nullElements = (items: (string | null)[]): (string | undefined)[] => items.map((item) => item ?? undefined);
  interface Grown { first: Int; later?: string; tags: string[] }
  /** @udf */ export const grown = (value: Grown): string => show(value);
`;

let built: Build;
let wasmtime: Wasmtime;

beforeAll(async () => {
  [built, wasmtime] = await Promise.all([build(SOURCE), Wasmtime.start("24.0.0")]);
});
afterAll(() => wasmtime?.stop());

async function resultsOf(name: string, rows: (string | null)[][]) {
  const outcomes = await wasmtime.run(await built.created(name), rows);
  return outcomes.map(({ result, trap }) => trap ?? result);
}

function parameterOf(name: string) {
  return built.compiled(name).signature.parameters[0]!.type;
}

describe("round trips", () => {
  test.each(ALL_TYPES.map((type, index) => [type, index] as const))("%s", async (_, index) => {
    const [echo, seen] = [`echo${index}`, `seen${index}`];
    const type = parameterOf(echo);
    const [script, codec, local] = await Promise.all([
      built.script(echo),
      Codec.for([type]),
      built.host(echo),
    ]);
    const driver = await driverCodec(script, script.functions.get(echo)!.parameters[0]!, type);
    // A server passes sets in its own order, and addresses in one spelling.
    const values = fc
      .sample(valuesOf(type), { seed: 7, numRuns: 60 })
      .map((value) => codec.decode(type, codec.encode(type, value, "it")));
    const bytes = values.map(driver.encode);
    const rows = bytes.map((each) => [each]);

    const shown = (await resultsOf(seen, rows)).map((hex) => Buffer.from(hex!, "hex").toString());
    expect(shown).toEqual(values.map(show));
    const echoed = await resultsOf(echo, rows);
    expect(echoed.map((hex) => hex && driver.decode(hex))).toEqual(
      bytes.map((hex) => hex && driver.decode(hex)),
    );
    expect(echoed).toEqual(
      values.map((value) => codec.encode(type, value, "it")?.toString("hex") ?? null),
    );
    expect(values.map((value) => local.call([value]))).toEqual(values);
  });

  test.each([
    ["LocalDate", "00000000", "-5877641-06-23"],
    ["LocalDate", "ffffffff", "+5881580-07-11"],
    ["LocalDate", "7ff50557", "-000001-12-31"],
    ["Decimal", "7fffffff01", "1e-2147483647"],
    ["Decimal", "0000000264", "1.00"],
    ["Inet", "00000000000000000000ffff01020304", "::ffff:1.2.3.4"],
  ])("%s %s is %s", async (type, hex, text) => {
    const index = ALL_TYPES.indexOf(type);
    expect(await resultsOf(`echo${index}`, [[hex]])).toEqual([hex]);
    expect((await built.host(`seen${index}`)).call([text])).toBe(`"${text}"`);
    expect((await built.host(`echo${index}`)).call([text])).toBe(text);
  });

  test("a list keeps its NULL elements", async () => {
    const list = "00000002ffffffff0000000161";
    expect(await resultsOf("nullElements", [[list]])).toEqual([list]);
  });

  test("a result may outgrow its first buffer many times", async () => {
    const words = Array.from({ length: 9000 }, (_, index) => "x".repeat(index % 40));
    expect((await built.host(`echo${ALL_TYPES.indexOf("string[]")}`)).call([words])).toEqual(words);
  });

  test("fields that a stored value lacks are absent, or an empty collection", async () => {
    const results = await resultsOf("grown", [
      ["0000000400000001"],
      ["0000000400000001fffffffeffffffff"],
    ]);
    const expected = Buffer.from("{first: 1, later: undefined, tags: [], }").toString("hex");
    expect(results).toEqual([expected, expected]);
  });

  test("CQL's empty value is an error, and is not read as a number", async () => {
    const traps = [
      ...(await resultsOf(`seen${ALL_TYPES.indexOf("Int | null")}`, [[""]])),
      ...(await resultsOf(`seen${ALL_TYPES.indexOf("Set<Int>")}`, [["0000000100000000"]])),
      ...(await resultsOf(`seen${ALL_TYPES.indexOf("Date")}`, [[""], ["7fffffffffffffff"]])),
    ];
    expect(traps).toEqual(Array(4).fill(expect.stringContaining("TypeError:")));
  });
});

describe("sets and maps", () => {
  test.each(KEYS.map((key, index) => [key, index] as const))(
    "a set of %s is in the server's order",
    async (key, index) => {
      const name = `toSet${index}`;
      const list = parameterOf(name);
      const set = { ...list, kind: "set" } as typeof list;
      const codec = await Codec.for([list]);
      const hex = (type: typeof list, value: unknown) =>
        codec.encode(type, value, "it")!.toString("hex");
      const sorted = ORDERS[key]!;
      const twice = [...sorted, ...structuredClone(sorted)];
      const shuffles = fc.sample(fc.shuffledSubarray(twice, { minLength: twice.length }), {
        seed: 3,
        numRuns: 10,
      });
      const expected = shuffles.map(() => hex(list, sorted));
      expect(
        await resultsOf(
          name,
          shuffles.map((keys) => [hex(list, keys)]),
        ),
      ).toEqual(expected);
      expect(shuffles.map((keys) => hex(set, keys))).toEqual(expected);

      // The module and the local host sort with separate code.
      const random = fc
        .sample(valuesOf(list), { seed: 5, numRuns: 60 })
        .map((keys) => [...new Set(keys as unknown[])]);
      expect(
        await resultsOf(
          name,
          random.map((keys) => [hex(list, keys)]),
        ),
      ).toEqual(random.map((keys) => hex(set, keys)));
    },
  );

  test("of keys that the server holds equal, the last stays", async () => {
    const pairs = [
      ["2", "a"],
      ["1.0", "b"],
      ["1.00", "c"],
      ["2.0", "d"],
    ];
    const result = (await built.host("byDecimal")).call([pairs]) as Map<string, string>;
    expect([...result]).toEqual([
      ["1.00", "c"],
      ["2.0", "d"],
    ]);
  });
});
