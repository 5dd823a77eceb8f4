import { bound, type Callback } from "../array/callbacks.js";
import { type Items, lengthOf, relativeEnd, relativeIndex } from "../array/elements.js";
import { requireComparer } from "../array/sorting.js";
import { type Comparer, timSort } from "../array/tim-sort.js";
import {
  elementAt,
  isHeldAsFloat,
  pushElement,
  sortNumbers,
  storeElement,
  toInteger,
  typedArrayName,
} from "../intrinsics.js";
import type { TypedArray } from "../native.js";
import { copyItems } from "./copying.js";
import { elementSize } from "./sizes.js";
import {
  type Buffer,
  bufferOf,
  byteOffsetOf,
  copyInto,
  copyOfRange,
  repeatFirst,
  viewOfRange,
  zeroedLike,
} from "./storage.js";

export * from "../array/iteration.js";
export * from "../array/iterators.js";
export * from "../array/searching.js";
export * from "../array/text.js";
export * from "../array/visiting.js";

export function get$BYTES_PER_ELEMENT(this: TypedArray): number {
  return elementSize(typedArrayName(this));
}

export function get$$toStringTag(this: unknown): string | undefined {
  return typedArrayName(this);
}

export function get$buffer(this: TypedArray): Buffer {
  return bufferOf(this);
}

export function get$byteOffset(this: TypedArray): number {
  return byteOffsetOf(this);
}

export function get$byteLength(this: TypedArray): number {
  return this.length * this.BYTES_PER_ELEMENT;
}

export function subarray(this: TypedArray, start?: number, end?: number): TypedArray {
  return viewOfRange(this, relativeIndex(start, this.length), relativeEnd(end, this.length));
}

export function slice(this: TypedArray, start?: number, end?: number): TypedArray {
  return copyOfRange(this, relativeIndex(start, this.length), relativeEnd(end, this.length));
}

export function set(this: TypedArray, source: Items, position?: number): void {
  const offset = toInteger(position);
  if (offset < 0 || lengthOf(source) > this.length - offset)
    throw new RangeError("offset is out of bounds");
  copyItems(this, offset, source);
}

export function fill(this: TypedArray, item: number, start?: number, end?: number): TypedArray {
  const first = relativeIndex(start, this.length);
  // Node 20 reads the end only if there is a start.
  const last = start === undefined ? this.length : relativeEnd(end, this.length);
  // A write outside the array still converts the item, which may throw.
  storeElement(this, first < last ? first : -1, item);
  repeatFirst(this, first, last);
  return this;
}

export function copyWithin(
  this: TypedArray,
  target: number,
  start: number,
  end?: number,
): TypedArray {
  copyInto(this, relativeIndex(target, this.length), this.subarray(start, end));
  return this;
}

export function reverse(this: TypedArray): TypedArray {
  for (let low = 0, high = this.length - 1; low < high; low++, high--) {
    const item = elementAt(this, low);
    storeElement(this, low, elementAt(this, high));
    storeElement(this, high, item);
  }
  return this;
}

export function map(this: TypedArray, callback: Callback, receiver?: unknown): TypedArray {
  const convert = bound(callback, receiver);
  const results = zeroedLike(this, this.length);
  for (let index = 0; index < this.length; index++) {
    storeElement(results, index, convert(elementAt(this, index), index, this));
  }
  return results;
}

export function filter(this: TypedArray, callback: Callback, receiver?: unknown): TypedArray {
  const test = bound(callback, receiver);
  const kept = zeroedLike(this, this.length);
  let count = 0;
  for (let index = 0; index < this.length; index++) {
    const item = elementAt(this, index);
    if (test(item, index, this)) storeElement(kept, count++, item);
  }
  return copyOfRange(kept, 0, count);
}

/** -0 comes before 0, and NaN last. */
function byValue(left: number, right: number): number {
  if (left < right) return -1;
  if (!isHeldAsFloat(left)) return 0;
  if (right !== right) return left === left ? -1 : 0;
  return left === 0 && right === 0 && 1 / left < 1 / right ? -1 : 0;
}

/** It agrees with `byValue` wherever `sortNumbers` does anything. */
function bySubtraction(left: number, right: number): number {
  return left - right;
}

export function sort(this: TypedArray, compare?: Comparer): TypedArray {
  requireComparer(compare);
  const values: unknown[] = [];
  for (const item of this) pushElement(values, item);
  if (!sortNumbers(values, compare ?? bySubtraction))
    timSort(values, compare ?? (byValue as Comparer));
  copyItems(this, 0, values);
  return this;
}

export function toSorted(this: TypedArray, compare?: Comparer): TypedArray {
  return this.slice().sort(compare);
}

export function toReversed(this: TypedArray): TypedArray {
  return this.slice().reverse();
}

function withItem(this: TypedArray, position: number, item: number): TypedArray {
  const given = toInteger(position);
  const index = given < 0 ? toInteger(given + this.length) : given;
  const copy = this.slice();
  storeElement(copy, index, item);
  if (index < 0 || index >= this.length) throw new RangeError("Invalid typed array index");
  return copy;
}

export { withItem as with };
