// Loads rows with prepared inserts, a bounded number at a time.
import driver from "cassandra-driver";
import { badValueInRow, rowRefused, unknownTable } from "../../../diagnostics/catalogue/load.js";
import { required, UdfcError } from "../../../diagnostics/diagnostic.js";
import type { BoundaryType, ScalarName, VectorElement } from "../../../typemap/boundary.js";
import { SCALAR_FORMS } from "../../../typemap/json/scalars.js";
import type { Column, NumberedRow, Table, WriteOptions } from "../../contract/table.js";
import { quoteName, VECTOR_SCALARS } from "../cql.js";
import { Codec } from "../host/codec.js";
import { type CqlType, parseCqlType } from "./cql-type.js";
import type { ColumnRow, TypeRow } from "./objects.js";
import type { Session } from "./session.js";

const COLUMN_ORDER = ["partition_key", "clustering", "static", "regular"];

// An insert can be repeated without harm, so the driver may retry it on another node.
const INSERT = {
  prepare: true,
  isIdempotent: true,
  consistency: driver.types.consistencies.localQuorum,
};

const orNull = (inner: BoundaryType): BoundaryType => ({ kind: "nullable", inner, absent: "null" });

function allTypes(
  types: readonly CqlType[],
  defined: readonly TypeRow[],
): BoundaryType[] | undefined {
  const known = types.flatMap((type) => boundaryTypeOf(type, defined) ?? []);
  return known.length === types.length ? known : undefined;
}

function recordTypeOf(name: string, defined: readonly TypeRow[]): BoundaryType | undefined {
  const row = defined.find((type) => type.type_name === name);
  const types = row && allTypes(row.field_types.map(parseCqlType), defined);
  const fields = types?.map((type, index) => {
    const field = required(row?.field_names[index], "a name for each field");
    return { name: field, databaseName: field, type: orNull(type) };
  });
  return fields && { kind: "record", databaseName: name, fields };
}

function boundaryTypeOf(type: CqlType, defined: readonly TypeRow[]): BoundaryType | undefined {
  const { name, parameters } = type;
  if (type.isUserDefined) return recordTypeOf(name, defined);
  if (name === "vector") {
    const [scalar, length] = parameters.map((parameter) => parameter.name);
    const element = Object.entries(VECTOR_SCALARS).find(([, each]) => each === scalar)?.[0];
    return element
      ? { kind: name, length: Number(length), element: element as VectorElement }
      : undefined;
  }
  const parts = allTypes(parameters, defined);
  const [first, second] = parts ?? [];
  if (name === "tuple") return parts && { kind: name, elements: parts.map(orNull) };
  if (name === "list" || name === "set") return first && { kind: name, element: first };
  if (name === "map")
    return first && second && { kind: name, key: first, value: second, asObject: false };
  if (name === "decimal") return { kind: name };
  const isScalar = Object.hasOwn(SCALAR_FORMS, name) && name !== "counter";
  return isScalar ? { kind: "scalar", name: name as ScalarName } : undefined;
}

/** NULL is sent as "unset", which writes no tombstone and deletes nothing. */
function encodeRow(codec: Codec, columns: readonly Column[], row: NumberedRow): unknown[] {
  return columns.map(({ name, type }, index) => {
    try {
      const bytes = codec.encode(required(type, "a loadable column"), row.values[index], "it");
      return bytes ?? driver.types.unset;
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      throw new UdfcError(badValueInRow(row.number, name, cause.message));
    }
  });
}

async function write(
  session: Session,
  table: string,
  columns: readonly Column[],
  batches: AsyncIterable<readonly NumberedRow[]>,
  { concurrency, onLoaded }: WriteOptions,
): Promise<void> {
  const names = columns.map(({ name }) => quoteName(name)).join(", ");
  const markers = columns.map(() => "?").join(", ");
  const text = `INSERT INTO ${session.qualify(table)} (${names}) VALUES (${markers})`;
  const codec = await Codec.for(columns.flatMap(({ type }) => type ?? []));

  // Inserts are confirmed oldest first, so that the loaded rows are always a prefix of the file.
  const underWay: { number: number; failure: Promise<UdfcError | undefined> }[] = [];
  const confirmDownTo = async (count: number): Promise<void> => {
    while (underWay.length > count) {
      const oldest = required(underWay.shift(), "an insert");
      const failure = await oldest.failure;
      if (failure) {
        await Promise.all(underWay.splice(0).map((insert) => insert.failure));
        throw new UdfcError(failure.diagnostics.map((one) => rowRefused(oldest.number, one)));
      }
      onLoaded(oldest.number);
    }
  };

  try {
    for await (const rows of batches) {
      for (const row of rows) {
        await confirmDownTo(concurrency - 1);
        const failure = session.execute(text, encodeRow(codec, columns, row), INSERT).then(
          () => undefined,
          (cause: UdfcError) => cause,
        );
        underWay.push({ number: row.number, failure });
      }
    }
  } finally {
    await confirmDownTo(0);
  }
}

export async function openTable(session: Session, name: string): Promise<Table> {
  const defined = await session.schemaRows<TypeRow>("types");
  const rows = (await session.schemaRows<ColumnRow>("columns"))
    .filter((row) => row.table_name === name)
    .sort(
      (left, right) =>
        COLUMN_ORDER.indexOf(left.kind) - COLUMN_ORDER.indexOf(right.kind) ||
        left.position - right.position,
    );
  if (rows.length === 0) throw new UdfcError(unknownTable(name, session.endpoint.schema));
  return {
    columns: rows.map((row) => ({
      name: row.column_name,
      declared: row.type,
      type: boundaryTypeOf(parseCqlType(row.type), defined),
      takesNull: row.kind === "static" || row.kind === "regular",
      hasDefault: false,
    })),
    write: (columns, batches, options) => write(session, name, columns, batches, options),
  };
}
