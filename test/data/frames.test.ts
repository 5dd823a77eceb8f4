// Files as the real pandas, NumPy, openpyxl and fastavro write them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { run } from "../../src/toolchain/process.js";
import { DATA_TOOLS, pythonWith } from "../support/python.js";
import {
  columns,
  folder,
  listOf,
  mapOf,
  nullable,
  only,
  read,
  readFile,
  vector,
} from "./support.js";

beforeAll(async () => {
  await run(await pythonWith(DATA_TOOLS), [join(import.meta.dirname, "write_frames.py"), folder]);
});

const bytesOf = (name: string) => readFileSync(join(folder, name));
const VECTORS = [Float32Array.of(0.5, 1, 2, 3), Float32Array.of(1, -2, 1e-5, 4.5)];

describe("a data frame", () => {
  const WANTED = columns({
    id: "int",
    name: "text",
    at: "timestamp",
    day: "date",
    tags: listOf("text"),
    embedding: vector(4),
    counts: mapOf("text", nullable("int")),
  });
  const tags = ["it's", "a\\b\n", 'say "x"'];
  const counts = new Map(Object.entries({ k: 1, "a, b": null }));
  const ROWS = [
    [1, "C:\\new", new Date("2024-01-02T03:04:05Z"), "2024-01-02", tags, VECTORS[0], counts],
    [2, 'it\'s "é"', new Date("1999-12-31"), "1999-12-31", [], VECTORS[1], new Map()],
  ];

  test.each([
    ...["arrays.csv", "scalars.csv", "reprs.tsv", "texts.csv"],
    ...["ms.jsonl", "iso.json", "frame.xlsx"],
  ])("saved as %s", async (name) => {
    expect(await readFile(name, WANTED)).toEqual(only(ROWS));
  });

  test.each(["s", "us", "ns"] as const)("with times in %s since 1970", async (epoch) => {
    const guessed = await readFile(`${epoch}.jsonl`, WANTED);
    expect(guessed.rows).toEqual(ROWS);
    expect(guessed.warnings[0]).toContain(`taken to count ${epoch} since 1970`);
    expect(await readFile(`${epoch}.jsonl`, WANTED, { epoch })).toEqual(only(ROWS));
  });

  test("in a folder of parts, whose names hold a column", async () => {
    const rows = ROWS.map((row) => row.slice(0, -1));
    expect(await readFile("parts", WANTED.slice(0, -1))).toEqual(only(rows));
  });

  test("an array that NumPy printed only in part is refused", async () => {
    const { error } = await readFile("cut.csv", columns({ embedding: vector(2000) }));
    expect(error).toContain("row 1 (line 2), column embedding: it has `...` in place of");
  });

  test("a time of day is not dropped to fit a date", async () => {
    const { error } = await readFile("ms.jsonl", columns({ at: "date" }));
    expect(error).toContain('expected a date such as "2024-02-29", but got "2024-01-02T03:04:05Z"');
  });
});

describe("bare vectors", () => {
  const ALONE = columns({ v: vector(4) });

  test.each(["f4.npy", "f8.npy", "big-endian.npy", "fortran.npy", "v.fvecs"])(
    "%s",
    async (name) => {
      expect(await readFile(name, ALONE)).toEqual(only(VECTORS.map((each) => [each])));
    },
  );

  test("16-bit floats", async () => {
    expect(await readFile("half.npy", ALONE)).toEqual(
      only([[Float32Array.of(0.5, -2, 65504, 2 ** -24)]]),
    );
  });

  test("an integer beside them numbers them", async () => {
    const wanted = columns({ id: "bigint", v: vector(4) });
    const { rows, warnings } = await readFile("f4.npy", wanted);
    expect(rows.map(([id]) => id)).toEqual([1n, 2n]);
    expect(warnings).toEqual([expect.stringContaining('"id" numbers them from 1')]);
    const fromZero = VECTORS.map((each, id) => [BigInt(id), each]);
    expect(await readFile("v.fvecs", wanted, { firstId: 0 })).toEqual(only(fromZero));
  });

  test("with no vector to fill, each number is a column, across blocks", async () => {
    const rows = Array.from({ length: 10_000 }, (_, row) => [2 * row, 2 * row + 1]);
    expect(await readFile("long.npy", columns({ x: "int", y: "int" }))).toEqual(only(rows));
  });

  test.each([
    ["objects.npy", ALONE, "its elements are not plain numbers"],
    ["f4.npy", columns({ v: vector(3) }), "row 1, column v: expected an array of 3 numbers"],
    ["f4.npy", columns({ name: "text", v: vector(4) }), 'which cannot fill "name", "v"'],
  ])("%s is refused", async (name, wanted, message) => {
    expect((await readFile(name, wanted)).error).toContain(message);
  });

  test.each(["f4.npy", "v.fvecs"])("%s, cut short, is refused", async (name) => {
    const { error } = await read(`cut-${name}`, bytesOf(name).subarray(0, -1), ALONE);
    expect(error).toContain("not a whole, readable");
  });
});

test("a workbook's data is found, and an error in a cell is not taken for NULL", async () => {
  const wanted = columns({
    price: { kind: "decimal" },
    at: "timestamp",
    time: "time",
    sold: "boolean",
  });
  const { rows, error } = await readFile("book.xlsx", wanted);
  expect(rows).toEqual([
    ["1.1", new Date("2024-02-29T13:30:00.007Z"), "13:30:00", true],
    [null, new Date("2024-03-01"), null, null],
  ]);
  expect(error).toContain(
    'row 3 (line 5), column price: expected a decimal number, but got "#DIV/0!"',
  );
  expect((await readFile("book.xlsx", wanted, { sheet: "x" })).error).toContain(
    "but Sheet, Prices",
  );
});

describe("Avro", () => {
  const WANTED = columns({
    ...{ id: "bigint", name: nullable("text"), price: { kind: "decimal" }, at: "timestamp" },
    ...{ day: "date", time: "time", embedding: vector(2), counts: mapOf("text", "bigint") },
    point: { kind: "record", databaseName: "point", fields: columns({ x: "int" }) },
    bytes: "blob",
  });
  const ROW = [
    ...[2n ** 53n + 1n, null, "-12345678901234567890.05", new Date("1969-12-31T23:59:58.123Z")],
    ...["2024-02-29", "01:02:03.000004", Float32Array.of(0.5, 1), new Map([["k", -(2n ** 60n)]])],
    ...[{ x: 7 }, Uint8Array.of(255, 0)],
  ];

  test.each(["null", "deflate", "snappy"])(
    "every type is exact with the codec %s",
    async (codec) => {
      expect(await readFile(`${codec}.avro`, WANTED)).toEqual(only(Array(3000).fill(ROW)));
    },
  );

  test.each([10, -20])("a file cut at byte %i is refused", async (end) => {
    const { error } = await read("cut.avro", bytesOf("null.avro").subarray(0, end), WANTED);
    expect(error).toContain("not a whole, readable Avro file: it is cut short");
  });
});
