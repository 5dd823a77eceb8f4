// The quick way from the usual forms of a vector to its typed array.
import type { BoundaryType } from "../../typemap/boundary.js";
import { bareType } from "../../typemap/json.js";

const JSON_NUMBERS = /^\[[\d\s,.eE+-]*\]$/;

function parsed(text: string): unknown {
  try {
    return JSON_NUMBERS.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing, unless the member is plainly a vector of floats that fits. */
export function packedVector(
  member: unknown,
  declared: BoundaryType,
): Float32Array | Float64Array | undefined {
  const type = bareType(declared);
  if (type.kind !== "vector" || !type.element.startsWith("F")) return undefined;
  const TypedArray = type.element === "F32" ? Float32Array : Float64Array;
  if (
    member instanceof Uint8Array &&
    member.length === type.length * TypedArray.BYTES_PER_ELEMENT
  ) {
    // A small copy comes from Node's pool, where it is aligned and costs no buffer of its own.
    const { buffer, byteOffset } = Buffer.from(member);
    return new TypedArray(buffer, byteOffset, type.length);
  }
  const items = typeof member === "string" ? parsed(member) : member;
  const isFloats = items instanceof Float32Array || items instanceof Float64Array;
  if (!(isFloats || Array.isArray(items)) || items.length !== type.length) return undefined;
  if (items instanceof TypedArray) return items;
  const vector = new TypedArray(type.length);
  for (let index = 0; index < vector.length; index++) {
    const item: unknown = items[index];
    if (typeof item !== "number") return undefined;
    vector[index] = item;
    // The general reader says whether this was written so, or is too large.
    if (!Number.isFinite(vector[index])) return undefined;
  }
  return vector;
}
