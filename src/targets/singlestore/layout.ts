// The canonical ABI of wit-bindgen 0.2: how the server passes a value of each SQL type.
import type { SqlField, SqlType } from "./sql-types.js";

export type NumberName = "bool" | "s8" | "s16" | "s32" | "s64" | "float32" | "float64";
/** A string or list is an address and then a length. */
export type SlotName = NumberName | "address" | "length";

/** One Wasm value of a flattened type, and its place when the type lies in memory. */
export interface Slot {
  readonly name: SlotName;
  readonly offset: number;
}

export interface Layout {
  readonly size: number;
  readonly alignment: number;
  readonly slots: readonly Slot[];
}

/** With more, the host passes the address of a record of them. */
export const MOST_FLAT_PARAMETERS = 16;

const SIZES: Readonly<Record<NumberName, number>> = {
  bool: 1,
  s8: 1,
  s16: 2,
  s32: 4,
  s64: 8,
  float32: 4,
  float64: 8,
};

const NUMBERS: Readonly<Record<string, NumberName>> = {
  BOOL: "bool",
  TINYINT: "s8",
  SMALLINT: "s16",
  INT: "s32",
  BIGINT: "s64",
  FLOAT: "float32",
  DOUBLE: "float64",
};

const SLICE: Layout = {
  size: 8,
  alignment: 4,
  slots: [
    { name: "address", offset: 0 },
    { name: "length", offset: 4 },
  ],
};

/** The WIT type of a simple SQL type that can cross. */
export function abiNameOf(sqlName: string): NumberName | "string" | "list<u8>" {
  return NUMBERS[sqlName] ?? (sqlName === "LONGBLOB" ? "list<u8>" : "string");
}

export function recordOf(fields: readonly SqlField[]): SqlType {
  return { kind: "record", fields };
}

function aligned(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function recordLayout(fields: readonly SqlField[]): Layout {
  const slots: Slot[] = [];
  let [size, alignment] = [0, 1];
  for (const field of fields) {
    const part = layoutOf(field.type);
    const start = aligned(size, part.alignment);
    slots.push(...part.slots.map(({ name, offset }) => ({ name, offset: start + offset })));
    size = start + part.size;
    alignment = Math.max(alignment, part.alignment);
  }
  return { size: aligned(size, alignment), alignment, slots };
}

export function layoutOf(type: SqlType): Layout {
  if (type.kind === "record") return recordLayout(type.fields);
  const name = type.kind === "simple" ? NUMBERS[type.name] : undefined;
  return name ? { size: SIZES[name], alignment: SIZES[name], slots: [{ name, offset: 0 }] } : SLICE;
}
