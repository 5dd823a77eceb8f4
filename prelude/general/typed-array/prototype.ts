import type { Length, TypedArray } from "../../native.js";

/** @rust .length */
declare function elementCount(array: TypedArray): Length;

export function get$length(this: TypedArray): number {
  return elementCount(this);
}
