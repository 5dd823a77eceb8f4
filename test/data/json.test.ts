import { expect, test } from "vitest";
import { columns, nullable, only, read, vector } from "./support.js";

const WANTED = columns({ userId: "bigint", price: { kind: "decimal" } });
const OBJECTS = ['{"userId":9007199254740993,"price":1.10}', '{"Price":"2","user_id":2,"more":{}}'];
const ARRAYS = ["[9007199254740993,1.10]", '[2,"2"]'];

test.each([
  ["a.jsonl", OBJECTS.join("\n")],
  ["a.jsonl", `\uFEFF${ARRAYS.join("\r\n\r\n")}\r\n`],
  ["a.jsonl", `[${OBJECTS.join()}]`],
  ["a.json", `[${OBJECTS.join()}]`],
  ["a.json", `[\n  ${ARRAYS.join(",\n  ")}\n]\n`],
  ["a.json", OBJECTS.join("\n")],
  ["a.json", ARRAYS.join("\n")],
  ["unnamed", ARRAYS.join("\n")],
  ["unnamed", `[\n${OBJECTS.join(",\n")}]`],
])("%s: %j", async (name, content) => {
  expect(await read(name, content, WANTED)).toEqual(
    only([
      [2n ** 53n + 1n, "1.10"],
      [2n, "2"],
    ]),
  );
});

test.each([
  [
    "a.jsonl",
    '[1,2]\n\n[1,"x"]',
    'row 2 (line 3), column price: expected a decimal number, but got "x"',
  ],
  ["a.jsonl", "[1,2]\n[1,2,3]", "row 2: wrong number of values"],
  [
    "a.jsonl",
    "[1,2]\n[1,2\n[3,4]",
    "line 3: this is not valid JSON: expected ',', in the row that starts on line 2",
  ],
  ["a.jsonl", '[1,2]\n{"userId":1}', 'row 2: no column is named "price"'],
  ["a.jsonl", '[1,2]\n{"userId":1,"userId":2}', 'line 2: the key "userId" is repeated'],
  ["a.jsonl", `[1,2]\n${"[".repeat(200)}`, "line 2: the row is nested more than 100 deep"],
  ["a.json", "[[1,2],", "the JSON ends too soon"],
])("%s is refused after its first row: %j", async (name, content, message) => {
  const { rows, error } = await read(name, content, WANTED);
  expect(rows).toEqual([[1n, "2"]]);
  expect(error).toContain(message);
});

test("a row without end is refused at the limit", async () => {
  const { error } = await read("a.jsonl", `["${"x".repeat(65 * 2 ** 20)}`, WANTED);
  expect(error).toContain("the row is longer than 64 MiB");
});

test("a vector is an array, the text of one, or hex", async () => {
  const content = '[[1,2]]\n["[1,2]"]\n["0000803f00000040"]';
  const row = [Float32Array.of(1, 2)];
  expect(await read("a.jsonl", content, columns({ v: vector(2) }))).toEqual(only([row, row, row]));
});

test("a file of single values suits a single column", async () => {
  const outcome = await read("a.json", '["a", null]', columns({ word: "text" }));
  expect(outcome).toEqual(only([["a"], [null]]));
});

test("a nullable key may be left out, but one that never appears is reported", async () => {
  const wanted = columns({ a: "int", b: nullable("int"), c: nullable("int") });
  const { rows, warnings } = await read("a.jsonl", '{"a":1,"b":2}\n{"a":3}', wanted);
  expect(rows).toEqual([
    [1, 2, null],
    [3, null, null],
  ]);
  expect(warnings).toEqual(['a.jsonl has no column named "c", so its values are NULL']);
});
