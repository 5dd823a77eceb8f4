import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadProject, readProject } from "../../src/compiler/project.js";
import { lineAndColumn } from "../../src/diagnostics/diagnostic.js";
import { describeSignature } from "../../src/typemap/describe.js";
import { columnName, snakeCase } from "../../src/typemap/names.js";
import { folderWith } from "../cli/support.js";

const IMPORTS = `import type { Aggregate, Column, Decimal, Float, Frozen, Int, Json, Table, Uuid, Vector } from "udfc";`;

function read(source: string, others: Record<string, string> = {}) {
  const sources = { "/project/udfs.ts": `${IMPORTS}\n${source}`, ...others };
  const { project, diagnostics } = readProject(["/project/udfs.ts"], { sources });
  return { signatures: project.signatures, diagnostics };
}

function signaturesOf(source: string, others?: Record<string, string>) {
  const { signatures, diagnostics } = read(source, others);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return signatures;
}

describe("signatures", () => {
  const cases = [
    [
      "/** @udf */ export function wordCount(text: string): Int { return text.length; }",
      "word_count(text: string): Int",
    ],
    [
      "/**\n * Prose on `@remote`.\n * @udf other_name\n * @param a one\n */ export const a = (a: Float) => a > 0;",
      "other_name(a: Float): boolean",
    ],
    ["/** @udf */ const hidden = () => 1n; export { hidden as shown };", "shown(): bigint"],
    [
      "/** @udf */ export default function main(a?: Int, b = 'x'): string { return b; }",
      "main(a: Int | undefined, b: string | undefined): string",
    ],
    [
      "/** @udf */ export const mixed = (a: Int, b: boolean) => (b ? a : a / 2);",
      "mixed(a: Int, b: boolean): number",
    ],
    [
      "enum Size { S = 's', L = 'l' }\n/** @udf */ export const size = (a: Size, b: 1 | 2): `x${string}` => 'x';",
      'size(a: "l" | "s", b: number): string',
    ],
    [
      "type Id = string & { brand: 1 };\n/** @udf */ export const ids = (a: readonly Id[]): ReadonlySet<Id> => new Set(a);",
      "ids(a: string[]): Set<string>",
    ],
    [
      "/** @udf */ export const maps = (a: Record<Uuid, Int | null>, b: Frozen<Map<Int, [Int, Date]>> | null) => 1;",
      "maps(a: Record<Uuid, Int | null>, b: Frozen<Map<Int, [Int, Date]>> | null): number",
    ],
    [
      "/** @udf */ export const exact = (a: Decimal<5>, b: Vector<3>): Vector<2, 'I64'> => new BigInt64Array(2);",
      'exact(a: Decimal<5, 0>, b: Vector<3, "F32">): Vector<2, "I64">',
    ],
    [
      "type Maybe = Json | null;\n/** @udf */ export const documents = (a: Json, b: Json | null, c: Json<Int[] | null>, d: Maybe): Json<Int[]> | null => null;",
      "documents(a: Json, b: Json | null, c: Json, d: Json | null): Json | null",
    ],
    [
      "/** @udf */ export function* pairs(): Table<[Int, string]> { yield [1, '']; }",
      "pairs(): Table<{ a: Int, b: string }>",
    ],
    [
      "/** @udf @remote */ export const batch = async (a: Column<Int>): Promise<Column<Table<Int>>> => [[1]];",
      "batch(a: Int): Table<{ a: Int }>",
    ],
    [
      "/** @aggregate */ export const total = { init: () => 0, step: (sum, weight) => sum + weight } satisfies Aggregate<number, [Int]>;",
      "total(weight: Int): number",
    ],
  ];
  const signatures = () => signaturesOf(cases.map(([source]) => source).join("\n"));

  test("are read from annotations and types", () => {
    expect(signatures().map(describeSignature)).toEqual(cases.map(([, expected]) => expected));
  });

  test("know their form", () => {
    expect(signatures().slice(-3)).toMatchObject([
      { kind: "table", rowForm: "tuple", implementation: { kind: "typescript" } },
      { kind: "table", rowForm: "value", implementation: { kind: "remote", vectorised: true } },
      { kind: "aggregate", hasMerge: false, hasFinish: false },
    ]);
  });
});

test("object types are named by their declaration, or else by their place", () => {
  const [signature] = signaturesOf(`
    interface GeoPoint { xValue: Int }
    interface Pair<A> { left: A; inner: { deep: Int } }
    /** @udf */
    export const move = (a: Readonly<GeoPoint>, b: Pair<Int>, toPlace: { y: Int }) => ({ z: 1 });`);
  expect(signature).toMatchObject({
    parameters: [
      {
        type: { databaseName: "geo_point", fields: [{ name: "xValue", databaseName: "x_value" }] },
      },
      {
        type: {
          databaseName: "pair_int",
          fields: [{}, { type: { databaseName: "pair_int_inner" } }],
        },
      },
      { databaseName: "to_place", type: { databaseName: "move_to_place" } },
    ],
    result: { databaseName: "move_result" },
  });
});

test("a JSON type may contain itself", () => {
  const [signature] = signaturesOf(`
    interface Tree { label: "a" | boolean; children?: Tree[]; extra: Record<string, Json> }
    /** @udf */ export const depth = (tree: Json<Tree>) => 1;`);
  const label = { kind: "union", members: [{ kind: "literal", value: "a" }, { kind: "boolean" }] };
  const tree = { kind: "named", name: "Tree" };
  const properties = [
    { name: "label", optional: false, schema: label },
    { name: "children", optional: true, schema: { kind: "array", element: tree } },
    { name: "extra", optional: false, schema: { kind: "dictionary", element: { kind: "any" } } },
  ];
  expect(signature!.parameters[0]!.type).toEqual({
    kind: "json",
    schema: tree,
    definitions: { Tree: { kind: "object", properties } },
  });
});

test("imports follow tsconfig paths, and a function that is exported again counts", () => {
  const signatures = signaturesOf(`export { twice } from "@lib/numbers";`, {
    "/project/tsconfig.json": `{ /* comment */ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }`,
    "/project/lib/numbers.ts": `/** @udf */ export const twice = (n: number) => 2 * n;
      /** @udf */ export const unused = () => 1;`,
  });
  expect(signatures).toMatchObject([
    { name: "twice", span: { source: { path: "/project/lib/numbers.ts" } } },
  ]);
});

test("@rust names a file or a crate beside the source", () => {
  const folder = folderWith({
    "udfs.ts": `/** @udf @rust ./slug */ export declare function slug(a: string): string;
      /** @udf @rust "./my crate" */ export declare function other(a: string): string;`,
    "slug.rs": "",
    "my crate/Cargo.toml": "",
  });
  expect(loadProject([join(folder, "udfs.ts")]).signatures).toMatchObject([
    { implementation: { kind: "rust", path: join(folder, "slug.rs") } },
    { implementation: { kind: "rust", path: join(folder, "my crate") } },
  ]);
});

describe("one run reports every fault, each on its line", () => {
  let count = 0;
  const taking = (type: string) => `/** @udf */ export const f${count++} = (a: ${type}) => 1;`;
  const doubling = Array.from({ length: 25 }, (_, n) => `type D${n + 1} = { a: D${n}; b: D${n} };`);
  const cases = [
    [taking("any"), "U0102", "use `Json`"],
    [taking("string | number"), "U0102", "use one type"],
    [taking("Int | Float"), "U0102", "use one type"],
    [taking("() => void"), "U0102", "udfc types"],
    [taking("RegExp"), "U0102", "udfc types"],
    [taking("Float32Array"), "U0102", "Vector"],
    [taking("Vector<number>"), "U0102", "give a length"],
    [taking("Decimal<70, 2>"), "U0102", "1 to 65 digits"],
    [taking("[Int, Int?]"), "U0102", "fixed length"],
    [taking("Record<number, Int>"), "U0102", "Map<K, V>"],
    [taking("{}"), "U0102", "at least one field"],
    [taking("Table<Int>"), "U0102", "whole result"],
    [taking("Column<Int>"), "U0102", "@remote"],
    [taking("Json<{ when: Date }>"), "U0102", "JSON holds only"],
    [`class Box { a = 1 } ${taking("Box")}`, "U0102", "interface"],
    [`interface Link { next: Link | null } ${taking("Link")}`, "U0102", "cannot contain itself"],
    [taking(`Int${"[]".repeat(40)}`), "U0109", "32 levels"],
    [`type D0 = Int; ${doubling.join("")} ${taking("D25")}`, "U0109", "10000 parts"],
    [
      `type Grow<T> = { a: Grow<T[]>; b: Grow<[T]> }; ${taking("Json<Grow<Int>>")}`,
      "U0109",
      "limit",
    ],
    [taking("{ aB: Int; a_b: Int }"), "U0107", "two fields"],
    [taking("Int, A: Int"), "U0107", "two parameters"],
    [
      `type AB = { x: Int }; type Ab = { y: Int }; ${taking("AB, b: Ab")}`,
      "U0107",
      "two different types",
    ],
    [
      "/** @udf */ export const sameName = () => 1; /** @udf SAME_NAME */ export const b = () => 1;",
      "U0107",
      "two functions",
    ],
    ["/** @udf ../up */ export const up = () => 1;", "U0108", "../up"],
    ["/** @udf */ export function nothing(): void {}", "U0102", "`void`"],
    ["/** @udf */ function secret() { return 1; }", "U0106", "not exported"],
    ["/** @udf */ export const notCallable = 1;", "U0106", "not a function"],
    ["/** @udf */ export const generic = <T>(a: T) => a;", "U0106", "generic"],
    ["/** @udf */ export const rest = (...all: Int[]) => 1;", "U0106", "fixed number"],
    ["/** @udf */ export const waits = async () => 1;", "U0106", "@remote"],
    ["/** @udf */ export declare function bodiless(): Int;", "U0106", "no body"],
    ["/** @udf @remote */ export const half = (a: Column<Int>) => 1;", "U0106", "Column<T>"],
    ["/** @aggregate */ export const untyped = { init: () => 0 };", "U0106", "Aggregate"],
    [
      "/** @aggregate */ export const unfinished: Aggregate<Int, [], string> = { init: () => 0, step: () => 0 };",
      "U0106",
      "finish",
    ],
    ["/* @udf */ export const plain = () => 1;", "U0105", "JSDoc"],
    ["/** @udf Adds two numbers. */ export const prose = () => 1;", "U0105", "description"],
    ["/** @remote */ export const alone = () => 1;", "U0105", "only with `@udf`"],
    ["/** @udf @rust ./gone */ export declare function gone(): Int;", "U0105", "./gone"],
    ["/** @udf */ export let changing = () => 1;", "U0105", "one constant"],
    ["export class Tools { /** @udf */ method() { return 1; } }", "U0105", "top level"],
    ["const text: string = 1;", "U0101", "TS2322"],
  ];
  const { diagnostics } = read(cases.map(([source]) => source).join("\n"));

  test.each(cases.map((each, index) => [...each, index + 2] as const))(
    "%s",
    (_source, code, words, line) => {
      const found = diagnostics.filter(({ span }) => lineAndColumn(span!).line === line);
      const texts = found.map((each) => `${each.code} ${each.message} ${each.help}`);
      expect(texts).toEqual([expect.stringContaining(words as string)]);
      expect(found[0]!.code).toBe(code);
    },
  );
});

test("names", () => {
  const names = ["parseHTTPHeader", "sha256", "top10Items", "toF64", "already_snake", "größteZahl"];
  expect(names.map(snakeCase).join(" ")).toBe(
    "parse_http_header sha256 top10_items to_f64 already_snake größte_zahl",
  );
  expect([0, 25, 26, 27, 702].map(columnName)).toEqual(["a", "z", "aa", "ab", "aaa"]);
});
