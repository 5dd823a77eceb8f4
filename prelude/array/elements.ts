// Reading arrays, typed arrays and other values that have a length, which a callback may change.
import {
  elementAt,
  generalise,
  hasElement,
  isArray,
  isTypedArray,
  mayHaveHoles,
  mayShrink,
  presentElement,
  toInteger,
} from "../intrinsics.js";

export type Items = ArrayLike<unknown>;

// The tests of type are written out in each function, because only then do they narrow `items`.

export function lengthOf(items: Items): number {
  if (isArray(items) || isTypedArray(items) || typeof items === "string") return items.length;
  if (typeof items === "function") return generalise("using a function as a list");
  const length = toInteger(items.length);
  return length > 0 ? length : 0;
}

// These take an index that was once below the length.
export function has(items: Items, index: number): boolean {
  if (mayHaveHoles(items) || mayShrink(items)) return hasElement(items as unknown[], index);
  return isArray(items) || isTypedArray(items) || typeof items === "string" || index in items;
}

/** The element, or `undefined` if there is none. */
export function itemAt(items: Items, index: number): unknown {
  return mayShrink(items) ? items[index] : currentItem(items, index);
}

/** As `itemAt`, where no callback can have made the array shorter since. */
export function currentItem(items: Items, index: number): unknown {
  if (isArray(items) || isTypedArray(items) || typeof items === "string")
    return elementAt<unknown>(items, index);
  return items[index];
}

/** The element that `has` has just found. */
export function presentAt(items: Items, index: number): unknown {
  return isArray(items) ? presentElement(items, index) : itemAt(items, index);
}

/** A position from 0 to `length`, counted from the end if it is negative. */
export function relativeIndex(given: unknown, length: number): number {
  const whole = toInteger(given);
  if (whole >= 0) return whole < length ? whole : length;
  const position = toInteger(length + whole);
  return position > 0 ? position : 0;
}

export function relativeEnd(given: unknown, length: number): number {
  return given === undefined ? length : relativeIndex(given, length);
}

export function validLength(given: number): number {
  const length = given >>> 0;
  if (length !== +given) throw new RangeError("Invalid array length");
  return length;
}
