// From what a file holds to the values of a column.
import { badCell, type Place } from "../diagnostics/catalogue/data.js";
import { error, UdfcError } from "../diagnostics/diagnostic.js";
import type { BoundaryType, BoundaryValue } from "../typemap/boundary.js";
import { bareType, fromJson, isWrittenAsText, parseJson } from "../typemap/json.js";
import { isObject } from "../typemap/json/scalars.js";
import { textOrBytes } from "./text.js";

/** Adds the row and column to whatever `read` finds wrong. */
export function inColumn(place: Place, column: string, read: () => BoundaryValue): BoundaryValue {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof UdfcError)) throw thrown;
    throw new UdfcError(badCell(place, column, thrown.message, thrown.diagnostics[0]?.help));
  }
}

/** Only within `inColumn`, which gives it its code and place. */
export function refuseValue(reason: string, help?: string): never {
  throw new UdfcError(error("", reason, help));
}

/** A document, list, map or record that is stored as JSON text. */
export function fromJsonText(text: string, type: BoundaryType): BoundaryValue {
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (thrown) {
    return refuseValue(`it is not valid JSON: ${(thrown as Error).message}`);
  }
  return fromJson(type, json);
}

/** A value of a JSON row, where a vector may also be the text of an array. */
export function fromMember(json: unknown, type: BoundaryType): BoundaryValue {
  const isArrayText = typeof json === "string" && /^\s*\[/.test(json);
  const isVector = isArrayText && bareType(type).kind === "vector";
  return isVector ? fromJsonText(json, type) : fromJson(type, json);
}

/** A value of a Parquet column. Writers often leave text unmarked, and store JSON as text. */
export function fromStored(stored: unknown, type: BoundaryType): BoundaryValue {
  const bare = bareType(type);
  const json = jsonFormOf(stored, bare);
  const isScalar = bare.kind === "scalar" || bare.kind === "vector" || isWrittenAsText(bare);
  return typeof json === "string" && !isScalar ? fromJsonText(json, type) : fromMember(json, type);
}

function jsonFormOf(stored: unknown, given: BoundaryType): unknown {
  const type = bareType(given);
  const name = type.kind === "scalar" ? type.name : type.kind;
  if (name === "vector") return stored;
  if (name === "blob")
    return typeof stored === "string" ? new TextEncoder().encode(stored) : stored;
  if (stored instanceof Uint8Array) return textOrBytes(stored);
  if (typeof stored === "bigint" && name === "json") return Number(stored);
  if (Array.isArray(stored)) return stored.map((item, at) => jsonFormOf(item, partOf(type, at)));
  if (!isObject(stored)) return stored;
  const entries = Object.entries(stored);
  return Object.fromEntries(
    entries.map(([key, item]) => [key, jsonFormOf(item, partOf(type, key))]),
  );
}

function partOf(type: BoundaryType, key: string | number): BoundaryType {
  if (type.kind === "list" || type.kind === "set") return type.element;
  if (type.kind === "map") return type.value;
  if (type.kind === "tuple") return type.elements[Number(key)] ?? type;
  if (type.kind !== "record") return type;
  const field = type.fields.find(({ name, databaseName }) => key === name || key === databaseName);
  return field?.type ?? type;
}
