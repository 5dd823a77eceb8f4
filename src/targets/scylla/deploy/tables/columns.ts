// The columns of a keyspace's tables, and their types as functions see them.
import { required } from "../../../../diagnostics/diagnostic.js";
import {
  type BoundaryType,
  type RecordType,
  type ScalarName,
  type VectorElement,
  VECTOR_SCALARS,
} from "../../../../typemap/boundary.js";
import { SCALAR_FORMS } from "../../../../typemap/json/scalars.js";
import type { Column, TableShape } from "../../../contract/table.js";
import { type CqlType, parseCqlType } from "../cql-type.js";
import type { ColumnRow, TypeRow } from "../objects.js";

const COLUMN_ORDER = ["partition_key", "clustering", "static", "regular"];

const orNull = (inner: BoundaryType): BoundaryType => ({ kind: "nullable", inner, absent: "null" });

/** Within a collection or a tuple all is frozen, whether it says so or not. */
function partTypes(
  types: readonly CqlType[],
  defined: readonly TypeRow[],
): BoundaryType[] | undefined {
  const known = types.flatMap((type) => thawedTypeOf(type, defined) ?? []);
  return known.length === types.length ? known : undefined;
}

export function recordTypeOf(name: string, defined: readonly TypeRow[]): RecordType | undefined {
  const row = defined.find((type) => type.type_name === name);
  const fields = row?.field_types.flatMap((written, index) => {
    const field = required(row.field_names[index], "a name for each field");
    const type = boundaryTypeOf(parseCqlType(written), defined);
    return type ? [{ name: field, databaseName: field, type: orNull(type) }] : [];
  });
  const isWhole = fields !== undefined && fields.length === row?.field_types.length;
  return isWhole ? { kind: "record", databaseName: name, fields } : undefined;
}

function thawedTypeOf(type: CqlType, defined: readonly TypeRow[]): BoundaryType | undefined {
  const { name, parameters } = type;
  if (type.isUserDefined) return recordTypeOf(name, defined);
  if (name === "vector") {
    const [scalar, length] = parameters.map((parameter) => parameter.name);
    const element = Object.entries(VECTOR_SCALARS).find(([, each]) => each === scalar)?.[0];
    return element
      ? { kind: name, length: Number(length), element: element as VectorElement }
      : undefined;
  }
  const parts = partTypes(parameters, defined);
  const [first, second] = parts ?? [];
  if (name === "tuple") return parts && { kind: name, elements: parts.map(orNull) };
  if (name === "list" || name === "set") return first && { kind: name, element: first };
  if (name === "map")
    return first && second && { kind: name, key: first, value: second, asObject: false };
  if (name === "decimal") return { kind: name };
  return Object.hasOwn(SCALAR_FORMS, name)
    ? { kind: "scalar", name: name as ScalarName }
    : undefined;
}

function boundaryTypeOf(type: CqlType, defined: readonly TypeRow[]): BoundaryType | undefined {
  const inner = thawedTypeOf(type, defined);
  const isFrozen = inner && type.isFrozen && ["list", "set", "map"].includes(inner.kind);
  return isFrozen ? { kind: "frozen", inner } : inner;
}

export function describeTable(
  name: string,
  rows: readonly ColumnRow[],
  defined: readonly TypeRow[],
): TableShape {
  const columns = rows
    .filter((row) => row.table_name === name)
    .sort(
      (left, right) =>
        COLUMN_ORDER.indexOf(left.kind) - COLUMN_ORDER.indexOf(right.kind) ||
        left.position - right.position,
    )
    .map((row): Column => {
      const isKey = row.kind === "partition_key" || row.kind === "clustering";
      return {
        name: row.column_name,
        declared: row.type,
        type: boundaryTypeOf(parseCqlType(row.type), defined),
        takesNull: !isKey,
        hasDefault: false,
        isKey,
      };
    });
  return { name, columns };
}
