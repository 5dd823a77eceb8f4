import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { run } from "../../src/toolchain/process.js";
import { DATA_TOOLS, pythonWith } from "../support/python.js";
import { expectFlatMemory } from "./memory.js";
import { columns, folder, nullable, only, read, readFile, typeOf, vector } from "./support.js";

beforeAll(async () => {
  const python = await pythonWith(DATA_TOOLS);
  await run(python, [join(import.meta.dirname, "write_parquet.py"), folder]);
});

const WANTED = columns({
  id: "bigint",
  name: "text",
  unmarked: "text",
  bytes: "blob",
  wide: { kind: "decimal" },
  narrow: "double",
  moment: "timestamp",
  day: "date",
  time: "time",
  listed: vector(2),
  packed: vector(2),
  prices: { kind: "list", element: nullable({ kind: "decimal" }) },
  point: { kind: "record", databaseName: "point", fields: columns({ x: "int", label: "text" }) },
  counts: { kind: "map", key: typeOf("int"), value: typeOf("int"), asObject: false },
  document: { kind: "json", schema: { kind: "any" }, definitions: {} },
});

const ROWS = [
  [
    2n ** 53n + 1n,
    "é😀",
    "é",
    Uint8Array.of(255, 0),
    "-12345678901234567890.0000000001",
    0.05,
    new Date("1969-12-31T23:59:58.123Z"),
    "1969-12-31",
    "23:59:58.123456",
    Float32Array.of(1, 2),
    Float32Array.of(1, 2),
    ["1.10", null],
    { x: 1, label: "a" },
    new Map([[7, 8]]),
    { a: [1] },
  ],
  WANTED.map(() => null),
];

const bytesOf = (name: string) => readFileSync(join(folder, name));

test.each(["snappy", "zstd", "legacy"])("every type is exact in a %s file", async (name) => {
  expect(await readFile(`${name}.parquet`, WANTED)).toEqual(only(ROWS));
});

test("the format is told from the content, also of a stream", async () => {
  expect(await read("a.csv", gzipSync(bytesOf("snappy.parquet")), WANTED)).toEqual(only(ROWS));
});

test("lists stay with their rows across pages and row groups", async () => {
  const wanted = columns({ items: { kind: "list", element: typeOf("int") }, id: "int" });
  const rows = Array.from({ length: 5000 }, (_, id) => [[...Array(id % 7).keys()], id]);
  expect(await readFile("pages.parquet", wanted)).toEqual(only(rows));
});

test.each([1, 2])("lists of floats keep their gaps, in pages of version %i", async (version) => {
  const listAt = (row: number) =>
    Array.from({ length: row % 11 }, (_, at) => (at === 8 ? null : at / 2));
  const rows = Array.from({ length: 3000 }, (_, row) => [row % 5 === 4 ? null : listAt(row)]);
  const wanted = columns({ items: { kind: "list", element: nullable("float") } });
  expect(await readFile(`floats-${version}.parquet`, wanted)).toEqual(only(rows));
});

test("a bad value is reported with its row and column", async () => {
  const { rows, error } = await readFile("pages.parquet", columns({ id: "tinyint" }));
  expect(rows).toHaveLength(128);
  expect(error).toContain("row 129, column id: expected an integer from -128 to 127");
  const asText = await readFile("snappy.parquet", columns({ bytes: "text" }));
  expect(asText.error).toContain("row 1, column bytes: expected a string");
});

test.each([0, 3, 100, -1])("a file cut at byte %i is refused", async (end) => {
  const { error } = await read("cut.parquet", bytesOf("snappy.parquet").subarray(0, end), WANTED);
  expect(error).toContain("not a whole, readable Parquet file");
});

test("memory stays flat over a million rows in one row group", () =>
  expectFlatMemory("large.parquet"));
