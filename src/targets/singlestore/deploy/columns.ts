// The columns of a table: how each is read from a file, and written for `LOAD DATA`.
import { badLoadOption, unknownColumn } from "../../../diagnostics/catalogue/load.js";
import { UdfcError } from "../../../diagnostics/diagnostic.js";
import type {
  BoundaryType,
  BoundaryValue,
  ScalarName,
  VectorElement,
} from "../../../typemap/boundary.js";
import { SCALAR_FORMS } from "../../../typemap/json/scalars.js";
import type { Column, VectorColumns } from "../../contract/table.js";
import { quoteName } from "../quoting.js";
import type { Row } from "./session.js";
import { isZoned } from "./zone.js";

const MOMENT = /^(?:datetime|timestamp)(?:\((\d)\))?/;
const VECTOR = /^vector\((\d+)(?:,\s*(i8|i16|i32|i64|f32|f64))?\)/;

/** The first match counts. The server checks the range of an integer that is read wider than it is. */
const SCALARS: readonly (readonly [RegExp, ScalarName])[] = [
  [/^(bool|tinyint\(1\))/, "boolean"],
  [/^bigint.*unsigned/, "varint"],
  [/^(bigint|int\b.*unsigned)/, "bigint"],
  [/^((tiny|small|medium)?int|year)\b/, "int"],
  [/^float/, "float"],
  [/^(double|real)/, "double"],
  [/^((tiny|medium|long)?text|(var)?char|enum|set|geography)/, "text"],
  [/^((tiny|medium|long)?blob|(var)?binary)/, "blob"],
  // A `Date` would lose the microseconds.
  [MOMENT, "text"],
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
  if (declared.startsWith("decimal")) return { kind: "decimal" };
  if (declared.startsWith("json"))
    return { kind: "json", schema: { kind: "any" }, definitions: {} };
  const name = SCALARS.find(([pattern]) => pattern.test(declared))?.[1];
  return name && { kind: "scalar", name };
}

/** From the rows of `SHOW COLUMNS`. */
export function describeColumns(rows: readonly Row[], vectors: VectorColumns): Column[] {
  const columns = rows
    .filter((row) => !/computed|(virtual|stored) generated/i.test(String(row.Extra)))
    .map((row): Column => {
      const declared = String(row.Type).toLowerCase();
      return {
        name: String(row.Field),
        declared,
        type: typeOf(declared),
        takesNull: row.Null === "YES" || /auto_increment/i.test(String(row.Extra)),
        hasDefault: row.Default !== null && row.Default !== undefined,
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
    if (!isBlob(column)) {
      throw new UdfcError(
        badLoadOption(`--vector is for blobs, and \`${name}\` is ${column.declared}`),
      );
    }
    columns[index] = { ...column, type: { kind: "vector", length, element } };
  }
  return columns;
}

function isBlob({ type }: Column): boolean {
  return type?.kind === "scalar" && type.name === "blob";
}

export function isBinary(column: Column): boolean {
  return isBlob(column) || column.type?.kind === "vector";
}

/** The cast from packed bytes to a `VECTOR` column. Other columns need none. */
export function vectorCast({ declared, type }: Column): string | undefined {
  if (type?.kind !== "vector" || !VECTOR.test(declared)) return undefined;
  return ` :> VECTOR(${type.length}, ${type.element})`;
}

export function fromHex(column: Column, variable: string): string {
  return `UNHEX(${variable})${vectorCast(column) ?? ""}`;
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

/** A value that the column cannot hold. The caller knows its row. */
export class UnfitValue extends Error {}

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  "\0": "\\0",
};

function escape(text: string): string {
  return text.replace(/[\\\t\n\r\0]/g, (character) => ESCAPES[character] ?? character);
}

/** Servers cut digits off a second without a word. */
function fractionOf(text: string, digits: number): string {
  const fraction = /:\d\d\.(\d+)/.exec(text)?.[1]?.replace(/0+$/, "") ?? "";
  if (fraction.length > digits) {
    throw new UnfitValue(`"${text}" has more than the column's ${digits} digits after the seconds`);
  }
  return fraction === "" ? "" : `.${fraction}`;
}

function momentText(text: string, digits: number, offset: number): string {
  const { read, expected } = SCALAR_FORMS.timestamp;
  const moment = read(text);
  if (!(moment instanceof Date)) throw new UnfitValue(`expected ${expected}`);
  return new Date(moment.getTime() + offset)
    .toISOString()
    .replace("T", " ")
    .replace(/\.\d+Z$/, fractionOf(text, digits));
}

function documentText(document: BoundaryValue): string {
  return JSON.stringify(document, (_key, value: unknown) => {
    const size = typeof value === "number" ? Math.abs(value) : 0;
    // The server would keep every digit of such an integer, but reading it here has rounded it.
    if (size > Number.MAX_SAFE_INTEGER && size <= 2 ** 64) {
      throw new UnfitValue("an integer past 2^53 would lose digits in JSON; write it as a string");
    }
    return value;
  });
}

function plainText(value: BoundaryValue): string {
  if (typeof value === "string") return escape(value);
  if (typeof value === "boolean") return value ? "1" : "0";
  if (ArrayBuffer.isView(value)) {
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex");
  }
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new UnfitValue(`SingleStore has no ${value}`);
  }
  return String(value);
}

/**
 * Gives the text of a value that is not NULL, in the default format of `LOAD DATA`. The server's
 * zone is `offset` milliseconds ahead of UTC.
 */
export function cellWriter(column: Column, offset: number): (value: BoundaryValue) => string {
  const { declared, type } = column;
  if (type?.kind === "json") return (value) => escape(documentText(value));
  const digits = Number(/\((\d)\)/.exec(declared)?.[1] ?? 0);
  const shift = isZoned(column) ? offset : 0;
  if (MOMENT.test(declared)) return (value) => momentText(String(value), digits, shift);
  if (type?.kind === "scalar" && type.name === "time") {
    return (value) => String(value).replace(/\..*/, fractionOf(String(value), digits));
  }
  return plainText;
}
