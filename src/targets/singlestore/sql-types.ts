// The SQL type of each boundary type, as the caller of a function sees it.
import type { BoundaryType, Field, ScalarName } from "../../typemap/boundary.js";
import type { DecimalType } from "../../typemap/glue/decimals.js";
import { DURATION } from "../../typemap/glue/scalars.js";
import { quoteName } from "./quoting.js";

export interface SqlField {
  readonly name: string;
  readonly type: SqlType;
}

export type SqlType = { readonly nullable?: boolean } & (
  | { readonly kind: "simple"; readonly name: string }
  | { readonly kind: "array"; readonly element: SqlType }
  /** `title` names it in WIT. */
  | { readonly kind: "record"; readonly fields: readonly SqlField[]; readonly title?: string }
);

export const LONG_TEXT = "LONGTEXT";
export const SHORT_TEXT = "TEXT";
export const SHORT_TEXT_BYTES = 65_535;
export const JSON_TEXT = "JSON";

/** The widest decimal that the server has. It stands for `Decimal` without a precision. */
export const WIDEST_DECIMAL = { precision: 65, scale: 30 } as const;

/** The range of DATE and DATETIME, in milliseconds since 1970. */
export const FIRST_TIME = Date.UTC(1000, 0);
export const LAST_TIME = Date.UTC(10_000, 0) - 1;

const SCALARS: Readonly<Record<Exclude<ScalarName, "duration">, string>> = {
  boolean: "BOOL",
  double: "DOUBLE",
  float: "FLOAT",
  tinyint: "TINYINT",
  smallint: "SMALLINT",
  int: "INT",
  bigint: "BIGINT",
  counter: "BIGINT",
  varint: `DECIMAL(${WIDEST_DECIMAL.precision},0)`,
  text: LONG_TEXT,
  ascii: LONG_TEXT,
  blob: "LONGBLOB",
  timestamp: "DATETIME(6)",
  date: "DATE",
  time: "TIME(6)",
  uuid: LONG_TEXT,
  timeuuid: LONG_TEXT,
  inet: LONG_TEXT,
};

export function simple(name: string): SqlType {
  return { kind: "simple", name };
}

export function decimalLimits(type: DecimalType): { precision: number; scale: number } {
  const { precision, scale = 0 } = type;
  return precision === undefined ? WIDEST_DECIMAL : { precision, scale };
}

function field(name: string, type: BoundaryType): Field {
  return { name, databaseName: name, type };
}

/** `a` to `z`, then `aa`. */
function letters(index: number): string {
  const last = String.fromCharCode(0x61 + (index % 26));
  return index < 26 ? last : letters(Math.floor(index / 26) - 1) + last;
}

/** The fields of a type that is a RECORD. A tuple's `name`s are its indexes. */
export function recordFields(type: BoundaryType): readonly Field[] | undefined {
  if (type.kind === "record") return type.fields;
  if (type.kind === "scalar" && type.name === "duration") return DURATION.fields;
  if (type.kind !== "tuple") return undefined;
  return type.elements.map((element, index) => ({
    ...field(String(index), element),
    databaseName: letters(index),
  }));
}

/** The element of a type that is an ARRAY. */
export function arrayElement(type: BoundaryType): BoundaryType | undefined {
  if (type.kind === "list" || type.kind === "set") return type.element;
  if (type.kind !== "map") return undefined;
  const fields = [field("key", type.key), field("value", type.value)];
  return { kind: "record", databaseName: "entry", fields };
}

export function sqlTypeOf(type: BoundaryType): SqlType {
  const fields = recordFields(type)?.map(sqlFieldOf);
  if (fields) return { kind: "record", fields };
  const element = arrayElement(type);
  if (element) return { kind: "array", element: sqlTypeOf(element) };
  switch (type.kind) {
    case "nullable":
      return { ...sqlTypeOf(type.inner), nullable: true };
    case "frozen":
      return sqlTypeOf(type.inner);
    case "decimal": {
      const { precision, scale } = decimalLimits(type);
      return simple(`DECIMAL(${precision},${scale})`);
    }
    case "json":
      return simple(JSON_TEXT);
    case "vector":
      return simple(`VECTOR(${type.length}, ${type.element})`);
    case "scalar":
      return simple(SCALARS[type.name as keyof typeof SCALARS]);
    default:
      return simple(LONG_TEXT);
  }
}

export function sqlFieldOf({ databaseName, type }: Field): SqlField {
  return { name: databaseName, type: sqlTypeOf(type) };
}

/** The columns of a Wasm table function, whose result is an array of records. */
export function fieldsOfRows(rows: SqlType): readonly SqlField[] {
  return rows.kind === "array" && rows.element.kind === "record" ? rows.element.fields : [];
}

export function isSimple(type: SqlType, name: string): boolean {
  return type.kind === "simple" && type.name === name;
}

/** How text is written. In a cast, only the form without `CHARACTER SET` is in public use. */
export interface Spelling {
  readonly collation: string;
  readonly isCast?: boolean;
}

/** The server's default may be the three-byte `utf8`, which loses emoji. */
function printSimple(name: string, { collation, isCast }: Spelling): string {
  if (name === JSON_TEXT) return `${name} COLLATE utf8mb4_bin`;
  if (name !== LONG_TEXT && name !== SHORT_TEXT) return name;
  return `${name} ${isCast ? "" : "CHARACTER SET utf8mb4 "}COLLATE ${collation}`;
}

/** Without its own NULL or NOT NULL. Elements and fields always have theirs. */
export function printBareType(type: SqlType, spelling: Spelling): string {
  if (type.kind === "simple") return printSimple(type.name, spelling);
  if (type.kind === "array") return `ARRAY(${printType(type.element, spelling)})`;
  const fields = type.fields.map(
    (each) => `${quoteName(each.name)} ${printType(each.type, spelling)}`,
  );
  return `RECORD(${fields.join(", ")})`;
}

/** Unmarked, a scalar would take NULL and an ARRAY or RECORD would not, so each says which. */
export function printType(type: SqlType, spelling: Spelling): string {
  return `${printBareType(type, spelling)} ${type.nullable ? "NULL" : "NOT NULL"}`;
}
