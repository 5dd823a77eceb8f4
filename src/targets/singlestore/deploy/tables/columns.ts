// The columns of a table, and their types as files and functions see them.
import { badLoadOption, unknownColumn } from "../../../../diagnostics/catalogue/load.js";
import { UdfcError } from "../../../../diagnostics/diagnostic.js";
import type { BoundaryType, ScalarName, VectorElement } from "../../../../typemap/boundary.js";
import type { Column, VectorColumns } from "../../../contract/table.js";
import { quoteName } from "../../quoting.js";
import type { Row } from "../session.js";

const VECTOR = /^vector\((\d+)(?:,\s*(i8|i16|i32|i64|f32|f64))?\)/;
const LITERAL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", 0: "\0" };

/** The first match counts. */
const SCALARS: readonly (readonly [RegExp, ScalarName])[] = [
  [/^(bool|tinyint\(1\))/, "boolean"],
  [/^bigint.*unsigned/, "varint"],
  [/^(bigint|int\b.*unsigned)/, "bigint"],
  [/^(int\b|mediumint|smallint.*unsigned)/, "int"],
  [/^(smallint|tinyint.*unsigned|year)/, "smallint"],
  [/^tinyint/, "tinyint"],
  [/^float/, "float"],
  [/^(double|real)/, "double"],
  [/^((tiny|medium|long)?text|(var)?char|enum|set|geography)/, "text"],
  [/^((tiny|medium|long)?blob|(var)?binary)/, "blob"],
  [/^(datetime|timestamp)/, "timestamp"],
  [/^date\b/, "date"],
  [/^time\b/, "time"],
];

function typeOf(declared: string): BoundaryType | undefined {
  const [, length, element = "f32"] = VECTOR.exec(declared) ?? [];
  if (length !== undefined) {
    return {
      kind: "vector",
      length: Number(length),
      element: element.toUpperCase() as VectorElement,
    };
  }
  if (declared.startsWith("decimal")) {
    const [precision = 10, scale = 0] = declared.match(/\d+/g)?.map(Number) ?? [];
    return scale > 30 ? { kind: "decimal" } : { kind: "decimal", precision, scale };
  }
  if (declared.startsWith("json"))
    return { kind: "json", schema: { kind: "any" }, definitions: {} };
  const name = SCALARS.find(([pattern]) => pattern.test(declared))?.[1];
  return name && { kind: "scalar", name };
}

/** The values of an ENUM. */
export function choicesOf({ declared }: Column): string[] | undefined {
  if (!declared.startsWith("enum")) return undefined;
  return Array.from(declared.matchAll(/'((?:[^'\\]|''|\\.)*)'/g), ([, text = ""]) =>
    text.replace(
      /'(')|\\(.)/g,
      (_, quote?: string, letter: string = "") => quote ?? LITERAL_ESCAPES[letter] ?? letter,
    ),
  );
}

export function isScalar({ type }: Column, name: ScalarName): boolean {
  return type?.kind === "scalar" && type.name === name;
}

/** From the rows of `SHOW COLUMNS`. */
export function describeColumns(rows: readonly Row[], vectors: VectorColumns): Column[] {
  const columns = rows.map((row): Column => {
    // The values of an ENUM keep their case.
    const declared = String(row.Type).replace(/^[^']*/, (words) => words.toLowerCase());
    const isCounted = /auto_increment/i.test(String(row.Extra));
    return {
      name: String(row.Field),
      declared,
      type: typeOf(declared),
      keepsDigits: /^(datetime|timestamp|json)/.test(declared),
      takesNull: row.Null === "YES" || isCounted,
      isCounted,
      hasDefault: row.Default !== null && row.Default !== undefined,
      isKey: row.Key === "PRI",
      isComputed: /computed|(virtual|stored) generated/i.test(String(row.Extra)),
    };
  });
  for (const [name, { length, element = "F32" }] of Object.entries(vectors)) {
    const index = columns.findIndex((column) => column.name === name);
    const column = columns[index];
    if (!column)
      throw new UdfcError(
        unknownColumn(
          name,
          columns.map((each) => each.name),
        ),
      );
    if (!isScalar(column, "blob")) {
      throw new UdfcError(
        badLoadOption(`--vector is for blobs, and \`${name}\` is ${column.declared}`),
      );
    }
    columns[index] = { ...column, type: { kind: "vector", length, element } };
  }
  return columns;
}

export function isBinary(column: Column): boolean {
  return isScalar(column, "blob") || column.type?.kind === "vector";
}

/** The cast from packed bytes to a `VECTOR` column. Other columns need none. */
export function vectorCast({ declared, type }: Column): string | undefined {
  if (type?.kind !== "vector" || !VECTOR.test(declared)) return undefined;
  return ` :> VECTOR(${type.length}, ${type.element})`;
}

export function fromHex(column: Column, variable: string): string {
  return `UNHEX(${variable})${vectorCast(column) ?? ""}`;
}

/** The column in a query, with a `VECTOR` as its packed bytes. */
export function packedTerm(column: Column): string {
  return vectorCast(column) ? `(${quoteName(column.name)} :> BLOB)` : quoteName(column.name);
}

/** The column list and `SET` clause of a `LOAD DATA`. What `convert` converts goes by a variable. */
export function columnClauses(
  columns: readonly Column[],
  convert: (column: Column, variable: string) => string | undefined,
  sourceOf: (column: Column) => string = () => "",
): string {
  const assignments: string[] = [];
  const targets = columns.map((column, index) => {
    const variable = `@v${index + 1}`;
    const expression = convert(column, variable);
    if (expression) assignments.push(`${quoteName(column.name)} = ${expression}`);
    return `${expression ? variable : quoteName(column.name)}${sourceOf(column)}`;
  });
  const list = `(${targets.join(", ")})`;
  return assignments.length > 0 ? `${list}\nSET ${assignments.join(", ")}` : list;
}
