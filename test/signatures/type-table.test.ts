// The table is written by hand, so each cell is held to the code that it describes.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TYPES_PAGE, withCurrentTables } from "../../scripts/type-docs.js";
import { loadProject } from "../../src/compiler/project.js";
import { signatureType } from "../../src/targets/scylla/cql.js";
import { innerTypeOf } from "../../src/targets/singlestore/crossing.js";
import { abiNameOf } from "../../src/targets/singlestore/layout.js";
import {
  LONG_TEXT,
  printBareType,
  type SqlType,
  sqlTypeOf,
} from "../../src/targets/singlestore/sql-types.js";
import { resultTypeOf, TYPESCRIPT_NAMES } from "../../src/typemap/describe.js";
import { fromText, toJson } from "../../src/typemap/json.js";
import { describeSignature } from "../../src/typemap/rust-body/adapter.js";
import { TYPE_TABLE } from "../../src/typemap/table.js";

/** Makes a cell concrete: each type variable is a 32-bit integer, and each size a number. */
function fill(cell: string, integer: string, name = ""): string {
  return cell
    .replace(/\b[TKVAB]\b/g, integer)
    .replace(/\bP\b/, "4")
    .replace(/\b[NS]\b/, "2")
    .replace("Name", name);
}

function witOf(type: SqlType): string {
  if (type.kind === "simple") return abiNameOf(type.name);
  return type.kind === "array" ? `list<${witOf(type.element)}>` : "record";
}

const names =
  "Ascii Counter Decimal Duration Float Frozen Inet Int Json LocalDate LocalTime SmallInt Table TimeUuid TinyInt Uuid Varint Vector";
const functions = TYPE_TABLE.map(({ typescript }, index) => {
  const type = fill(typescript, "Int").replace(/\{.*\}/, "Point");
  return `/** @udf */ export function f${index}(): ${type} { throw new Error(); }`;
});
const source = `import type { ${names.split(" ")} } from "udfc";
  interface Point { x: Int; y: Int }\n${functions.join("\n")}`;
const { signatures } = loadProject(["/table.ts"], { sources: { "/table.ts": source } });

test.each(TYPE_TABLE.map((row, index) => ({ ...row, index })))("$typescript", (row) => {
  const type = resultTypeOf(signatures[row.index]!);
  expect(signatureType(type).replaceAll('"', "")).toBe(fill(row.cql, "int", "point"));

  const sql = printBareType(sqlTypeOf(type), { collation: "utf8mb4_bin" }).replace(
    / (NOT )?NULL| CHARACTER SET \w+| COLLATE \w+|`/g,
    "",
  );
  expect(sql).toBe(fill(row.sql, "INT").replace(/^TABLE(.*)/, "ARRAY(RECORD$1)"));

  const inner = innerTypeOf(type, { wit: false, text: LONG_TEXT, isState: false });
  expect(witOf(inner)).toBe(fill(row.wit, "s32"));

  const rust = describeSignature({ name: "f", parameters: [], result: type });
  expect(rust).toContain(`-> ${fill(row.rust, "i32", "Point")}`);

  expect(toJson(type, fromText(type, row.json))).toBe(row.json);
});

test("the table has every scalar", () => {
  const listed = TYPE_TABLE.map(({ typescript }) => typescript);
  expect(listed).toEqual(expect.arrayContaining(Object.values(TYPESCRIPT_NAMES)));
});

test("docs/types.md is current; if not, run `npm run docs:types`", () => {
  const page = readFileSync(TYPES_PAGE, "utf8");
  expect(page).toBe(withCurrentTables(page));
});
