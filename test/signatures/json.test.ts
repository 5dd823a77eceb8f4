import { expect, test } from "vitest";
import { loadProject } from "../../src/compiler/project.js";
import { fromText, toJson } from "../../src/typemap/json.js";

/** A type, what is typed, the value that it means, and how that prints if not as it was typed. */
const ACCEPTED: [string, string, unknown, string?][] = [
  ["bigint", "9007199254740993", 9007199254740993n],
  ["bigint", '"-9223372036854775808"', -(2n ** 63n), "-9223372036854775808"],
  ["Varint[]", "[1e21, 1.50e2]", [10n ** 21n, 150n], "[1000000000000000000000,150]"],
  ["Decimal[]", '[0.10, "1e-40"]', ["0.10", "1e-40"], '["0.10","1e-40"]'],
  ["Decimal", "12.50", "12.50", '"12.50"'],
  ["number[]", '["NaN","-Infinity",-0,1e+300]', [NaN, -Infinity, -0, 1e300]],
  ["number", "Infinity", Infinity, '"Infinity"'],
  ["Float", "0.1", Math.fround(0.1)],
  ["string", "12.50", "12.50", '"12.50"'],
  ["string", "[not json", "[not json", '"[not json"'],
  ["string", '"null"', "null"],
  ["string", "null", null],
  ["[string, bigint]", '["1.0 \\" 2.0",9007199254740993]', ['1.0 " 2.0', 9007199254740993n]],
  ["Uint8Array", "0xCAFE", Uint8Array.of(0xca, 0xfe), '"0xcafe"'],
  ["Date", "2024-02-29 13:30", new Date("2024-02-29T13:30Z"), '"2024-02-29T13:30:00.000Z"'],
  ["Date", "2024-02-29T13:30:00+0530", new Date("2024-02-29T08:00Z"), '"2024-02-29T08:00:00.000Z"'],
  [
    "Duration",
    '{"days":2}',
    { months: 0, days: 2, nanoseconds: 0n },
    '{"months":0,"days":2,"nanoseconds":0}',
  ],
  ["Set<Int>", "[2,1]", new Set([2, 1])],
  ["Map<Int, string>", '[[1,"a"]]', new Map([[1, "a"]])],
  ["Map<string, Int>", '{"a":1}', new Map([["a", 1]])],
  ["Record<string, Int>", '{"__proto__":1}', JSON.parse('{"__proto__":1}')],
  [
    "{ firstName: string; age?: Int }",
    '{"first_name":"A"}',
    { firstName: "A", age: null },
    '{"firstName":"A","age":null}',
  ],
  ["Json", '{"a":[1.0,null]}', { a: [1, null] }, '{"a":[1,null]}'],
  [
    "Vector<4>",
    "6666e63ecdcc0c3fa470fd3e0000003f",
    Float32Array.of(0.45, 0.55, 0.495, 0.5),
    "[0.45,0.55,0.495,0.5]",
  ],
  ["Vector<2, 'I8'>", "1020", Int8Array.of(16, 32), "[16,32]"],
  ["Vector<1, 'I64'>", "[9007199254740993]", BigInt64Array.of(9007199254740993n)],
];

const REFUSED = [
  [
    "Int",
    "2147483648",
    "value: expected an integer from -2147483648 to 2147483647, but got 2147483648",
  ],
  ["Int", "1.0000000000000000001", "expected an integer"],
  ["Varint", "1e999999999", "expected an integer"],
  ["number", "", "expected a number"],
  ["number", "1e999", "expected a number"],
  ["Float", "1e39", "32-bit float"],
  ["boolean", "yes", "true or false"],
  ["Ascii", "é", "ASCII"],
  ["string", '"\\ud800"', "valid Unicode"],
  ["Uint8Array", "0xabc", "bytes in hex"],
  ["Date", "2023-02-29", "a moment"],
  ["Date", "01/02/2024", "a moment"],
  ["Date", "20240229", "a moment"],
  ["LocalTime", "24:00:00", "a time"],
  ["TimeUuid", "f47ac10b-58cc-4372-a567-0e02b2c3d479", "version 1"],
  ["Inet", "300.0.0.1", "IPv4 or IPv6"],
  ["Duration", '{"months":1,"days":-1}', "one sign"],
  ["'a' | 'b'", "c", 'one of "a", "b"'],
  ["Int[]", "[1,", "not valid JSON"],
  ["Int[]", "[1,null]", "value[1]: expected an integer"],
  ["{ points: { x: Int }[] }", '{"points":[{"x":"a"}]}', "value.points[0].x: expected"],
  ["{ x: Int }", "{}", "`x` is missing"],
  ["{ x: Int }", '{"x":1,"y":2}', '"y" is not one of its fields'],
  ["Vector<2>", "[1,2,3]", "an array of 2 numbers"],
  ["Vector<2, 'I8'>", "[1,128]", "value[1]: expected an integer from -128"],
  ["Json", "[".repeat(2000) + "]".repeat(2000), "nested more than 1000 deep"],
];

const spellings = [...ACCEPTED, ...REFUSED].map(([spelling]) => spelling);
const source = `import type { Ascii, Decimal, Duration, Float, Inet, Int, Json, LocalTime, TimeUuid, Varint, Vector } from "udfc";
  /** @udf */ export const all = (${spellings.map((type, index) => `p${index}: ${type}`)}) => 1;`;
const { parameters } = loadProject(["/all.ts"], { sources: { "/all.ts": source } }).signatures[0]!;
const typeOf = (spelling: string) => parameters[spellings.indexOf(spelling)]!.type;

test.each(ACCEPTED)("%s reads and prints %s", (spelling, text, value, ...[printed = text]) => {
  expect(fromText(typeOf(spelling), text)).toEqual(value);
  expect(toJson(typeOf(spelling), value)).toBe(printed);
});

test.each(REFUSED)("%s refuses a wrong value (%#)", (spelling, text, message) => {
  expect(() => fromText(typeOf(spelling), text, "value")).toThrow(message);
});
