// NULL, failures, table functions and aggregates, on the local host and on Wasmtime.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { UdfcError } from "../../src/diagnostics/diagnostic.js";
import { type Build, build } from "./build.js";
import { driverCodec } from "./peers/driver.js";
import { Wasmtime } from "./peers/wasmtime.js";

const SOURCE = `
  /** @udf */ export const repeat = (text: string, times: Int | null): string => text.repeat(times ?? 2);
  /** @udf */ export const positive = (value: Int): Int | undefined => (value > 0 ? value : undefined);
  /** @udf */ export const greet = (name = "world"): string => "hello " + name;
  /** @udf */ export const fmod = (left: number, right: number): number => left % right;
  /** @udf */ export const half = (value: Int): Int => value / 2;
  /** @udf */ export const total = (sizes: number[], counts: Int[]): number => [...sizes, ...counts].reduce((sum, each) => sum + each, 0);
  /** @udf */ export const first = (words: string[]): string => words[0]!;
  /** @udf */ export const cut = (text: string): string => text.slice(0, 1);
  /** @udf */ export const lie = (flag: boolean): { size: Int }[] => [{ size: (flag ? 1 : "one") as Int }];
  /** @udf */ export const holes = (value: Int | null): Map<Int, Int | null> => new Map([[1, value]]);
  /** @udf */ export const toDate = (text: string): LocalDate => text;
  /** @udf */ export const colour = (name: "red" | "blue"): Int => name.length;
  /** @udf */ export const price = (item: Json<{ price: number }>): number => item.price;
  /** @udf */ export const hoard = (size: Int): Int => new Uint8Array(size).length;
  /** @udf */ export function spin(start: Int): Int { let value = start; while (value !== 0) value |= 1; return 0; }
  /** @udf */ export function strict(value: Int): Int {
    if (value < 0) throw new RangeError(\`\${value} is negative\`);
    return value;
  }

  /** @udf */ export const words = (text: string): Table<{ word: string; position: Int }> =>
    text.split(" ").map((word, position) => ({ word, position }));
  /** @udf */ export function* stairs(count: Int): Table<[Int, string | null]> {
    for (let step = 0; step < count; step++) yield [step, step % 2 ? "#".repeat(step) : null];
  }
  /** @udf */ export const letters = (text: string): Table<string> => [...text];

  /** @aggregate */ export const mean: Aggregate<{ sum: number; count: Int }, [value: number, weight: Int | null], number | null> = {
    init: () => ({ sum: 0, count: 0 }),
    step: (state, value, weight) => ({ sum: state.sum + value * (weight ?? 1), count: state.count + (weight ?? 1) }),
    merge: (left, right) => ({ sum: left.sum + right.sum, count: left.count + right.count }),
    finish: ({ sum, count }) => (count === 0 ? null : sum / count),
  };
  /** @aggregate */ export const inOrder: Aggregate<Set<string>, [word: string], string[]> = {
    init: () => new Set(), step: (seen, word) => seen.add(word), finish: (seen) => [...seen],
  };
  /** @aggregate */ export const distinct: Aggregate<Set<string>, [word: string]> = {
    init: () => new Set(), step: (seen, word) => seen.add(word),
  };
  /** @aggregate */ export const strictSum: Aggregate<Int | null, [value: Int | null]> = {
    init: () => 0, step: (sum, value) => (sum === null || value === null ? null : sum + value),
  };
`;

let built: Build;
let wasmtime: Wasmtime;

beforeAll(async () => {
  [built, wasmtime] = await Promise.all([build(SOURCE), Wasmtime.start("24.0.0")]);
});
afterAll(() => wasmtime?.stop());

async function call(name: string, ...values: unknown[]) {
  return (await built.host(name, { fuelLimit: 1e8 })).call(values);
}

function failureOf(name: string, ...values: unknown[]) {
  return call(name, ...values).then(
    (result) => expect.unreachable(`it gave ${result}`),
    (cause: UdfcError) => cause.diagnostics[0]!,
  );
}

describe("functions", () => {
  test.each([
    ["repeat", ["a", 3], "aaa"],
    ["repeat", ["a", null], "aa"],
    ["repeat", ["", 1], ""],
    ["repeat", [null, -1], null],
    ["positive", [1], 1],
    ["positive", [0], null],
    ["positive", [null], null],
    ["greet", [null], "hello world"],
    ["half", [null], null],
    ["fmod", [7.5, 2], 1.5],
    [
      "total",
      [
        [0.5, -2],
        [-7, 2147483647],
      ],
      2147483638.5,
    ],
  ])("%s of %j is %j", async (name, values, result) => {
    expect(await call(name, ...values)).toBe(result);
  });

  test.each([
    ["half", [3], "TypeError: the result is not an integer from -2147483648 to 2147483647"],
    ["first", [[]], "TypeError: the result is not a string"],
    ["first", [[null]], "TypeError: an element of the argument words is NULL"],
    ["total", [[1.5, null], []], "TypeError: an element of the argument sizes is NULL"],
    ["total", [[], [null, 1]], "TypeError: an element of the argument counts is NULL"],
    ["cut", ["😀"], "TypeError: the result is not valid Unicode"],
    ["lie", [false], "TypeError: an element of the result.size is not an integer"],
    ["holes", [null], "TypeError: a value of the result is not an integer"],
    ["toDate", ["+5881580-07-12"], "TypeError: the result is not within the range of a CQL date"],
    ["colour", ["green"], `TypeError: the argument name is not one of "blue", "red"`],
    ["price", [{ price: "1" }], "$.price is not a number"],
    ["hoard", [2 ** 21], "RangeError: out of memory"],
    ["cut", ["x".repeat(2 ** 21)], "RangeError: out of memory"],
    ["spin", [1], "ran out of fuel"],
    ["half", [2 ** 31], "the argument value is not a value of the CQL type int"],
    ["first", [["a", 1]], "the argument words[1] is not a value of the CQL type text"],
  ])("%s fails (%#)", async (name, values, message) => {
    expect(await failureOf(name, ...values)).toMatchObject({
      code: "U0501",
      message: expect.stringContaining(message),
    });
  });

  test("a thrown error points at its line, and the next call gets a new instance", async () => {
    const { message, span } = await failureOf("strict", -1);
    expect(message).toBe("RangeError: -1 is negative");
    expect(span!.source.text.slice(span!.start)).toMatch(/^throw new RangeError/);
    const strict = await built.host("strict");
    expect(() => strict.call([-1])).toThrow();
    expect(strict.call([1])).toBe(1);
  });

  test("an instance of 15 pages is reused, and a larger one is not", async () => {
    const hoard = await built.host("hoard");
    const pagesAfter = (size: number) => (hoard.call([size]), hoard.statistics().pages);
    const least = pagesAfter(1);
    const sizeFor = (pages: number) => (pages - least) * 65536;
    expect([sizeFor(15), 1, sizeFor(16), 1].map(pagesAfter)).toEqual([15, 15, 16, least]);
  });
});

describe("table functions", () => {
  test("rows come from an array, as objects or single values", async () => {
    expect(await call("words", "a b")).toEqual([
      { word: "a", position: 0 },
      { word: "b", position: 1 },
    ]);
    expect(await call("letters", "é😀")).toEqual([{ a: "é" }, { a: "😀" }]);
  });

  test("NULL and an empty generator give no rows", async () => {
    expect([await call("words", null), await call("stairs", 0)]).toEqual([[], []]);
  });

  test("a generator may allocate while its rows are written", async () => {
    const script = await built.script("stairs");
    const created = script.functions.get("stairs")!;
    const driver = await driverCodec(script, created.result, { kind: "tuple", elements: [] });
    const [outcome] = await wasmtime.run(created, [["000003e8"]]);
    const rows = Array.from({ length: 1000 }, (_, a) => ({ a, b: a % 2 ? "#".repeat(a) : null }));
    expect(driver.decode(outcome!.result!)).toEqual(rows);
  });
});

describe("aggregates", () => {
  async function aggregate(name: string, ...parts: unknown[][][]) {
    const local = await built.host(name);
    const [first, ...others] = parts.map((rows) => {
      const part = local.startPart();
      for (const row of rows) part.add(row);
      return part;
    });
    for (const other of others) first!.merge(other);
    return first!.finish();
  }

  test("a NULL row is skipped, and parts without rows add nothing", async () => {
    expect(
      await aggregate(
        "mean",
        [],
        [
          [null, 1],
          [1, null],
          [null, null],
        ],
        [],
        [[5, 3]],
        [[null, 9]],
      ),
    ).toBe(4);
  });

  test("no rows give the initial state", async () => {
    const results = ["mean", "distinct", "strictSum"].map((name) => aggregate(name, []));
    expect(await Promise.all(results)).toEqual([null, new Set(), 0]);
  });

  test("a state keeps its order of insertion, and a result is in the server's", async () => {
    const rows = [["b"], ["c"], ["a"], ["b"]];
    expect(await aggregate("inOrder", rows)).toEqual(["b", "c", "a"]);
    expect([...((await aggregate("distinct", rows)) as Set<string>)]).toEqual(["a", "b", "c"]);
  });

  test("a state that becomes null does not start again", async () => {
    expect(await aggregate("strictSum", [[1], [null], [2]])).toBe(null);
    expect(await aggregate("strictSum", [[1], [2]])).toBe(3);
  });

  test("the three functions work together on Wasmtime", async () => {
    const { functions } = await built.script("mean");
    const run = async (name: string, ...row: (string | null)[]) =>
      (await wasmtime.run(functions.get(`mean_${name}`)!, [row]))[0]!.result as string | null;
    const [one, five] = ["3ff0000000000000", "4014000000000000"];
    const left = await run(
      "step",
      await run("step", await run("step", null, null, null), one, null),
      null,
      null,
    );
    const right = await run("step", null, five, "00000003");
    expect(await run("finish", await run("merge", await run("merge", null, left), right))).toBe(
      "4010000000000000",
    );
    expect(await run("finish", null)).toBe(null);
  });
});
