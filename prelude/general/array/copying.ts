// The methods that make a new array, for any object with a length.
import { bound, type Callback } from "../../array/callbacks.js";
import { appendItems } from "../../array/copying.js";
import {
  type Items,
  lengthOf,
  relativeEnd,
  relativeIndex,
  validLength,
} from "../../array/elements.js";
import { isArray, isObject, pushElement, toInteger } from "../../intrinsics.js";
import { within } from "../../string/positions.js";
import type { Properties } from "../primitives.js";
import { arrayLike, createElement, requireSafeLength } from "./making.js";

/** Copies `count` elements, with their holes. */
export function copyRange(
  target: unknown[],
  at: number,
  source: Items,
  start: number,
  count: number,
): void {
  for (let index = 0; index < count; index++)
    if (start + index in source) createElement(target, at + index, source[start + index]);
}

export function slice(this: Items, start: unknown, end: unknown): unknown[] {
  const length = lengthOf(this);
  const first = relativeIndex(start, length);
  const count = within(relativeEnd(end, length) - first, length);
  const copy = arrayLike(this, count);
  copyRange(copy, 0, this, first, count);
  copy.length = count;
  return copy;
}

function isSpread(part: unknown): part is Items {
  if (!isObject(part)) return false;
  const wish = (part as Properties).$isConcatSpreadable;
  return wish === undefined ? isArray(part) : !!wish;
}

export function concat(this: Items, ...parts: unknown[]): unknown[] {
  const joined = arrayLike(this, 0);
  let count = 0;
  for (let index = -1; index < parts.length; index++) {
    const part = index < 0 ? this : parts[index];
    const items = isSpread(part) ? part : [part];
    const length = lengthOf(items);
    requireSafeLength(count + length);
    copyRange(joined, count, items, 0, length);
    count += length;
  }
  joined.length = count;
  return joined;
}

export function map(this: Items, callback: Callback, receiver: unknown): unknown[] {
  const length = lengthOf(this);
  const convert = bound(callback, receiver);
  const results = arrayLike(this, length);
  for (let index = 0; index < length; index++)
    if (index in this) createElement(results, index, convert(this[index], index, this));
  return results;
}

export function filter(this: Items, callback: Callback, receiver: unknown): unknown[] {
  const length = lengthOf(this);
  const test = bound(callback, receiver);
  const kept = arrayLike(this, 0);
  for (let index = 0, count = 0; index < length; index++) {
    if (!(index in this)) continue;
    const item = this[index];
    if (test(item, index, this)) createElement(kept, count++, item);
  }
  return kept;
}

/** Gives the count of the target's elements. */
function flatten(
  target: unknown[],
  at: number,
  source: Items,
  length: number,
  depth: number,
  convert?: Callback,
): number {
  let count = at;
  for (let index = 0; index < length; index++) {
    if (!(index in source)) continue;
    const item = convert ? convert(source[index], index, source) : source[index];
    if (depth > 0 && isArray(item)) count = flatten(target, count, item, item.length, depth - 1);
    else createElement(target, count++, item);
  }
  return count;
}

export function flat(this: Items, given: unknown): unknown[] {
  const length = lengthOf(this);
  const depth = given === undefined ? 1 : toInteger(given);
  const results = arrayLike(this, 0);
  flatten(results, 0, this, length, depth);
  return results;
}

export function flatMap(this: Items, callback: Callback, receiver: unknown): unknown[] {
  const length = lengthOf(this);
  const convert = bound(callback, receiver);
  const results = arrayLike(this, 0);
  flatten(results, 0, this, length, 1, convert);
  return results;
}

/** `given` are the arguments of `splice`. */
export function removedCount(given: unknown[], available: number): number {
  if (given.length < 2) return given.length === 0 ? 0 : available;
  return within(toInteger(given[1]), available);
}

export function toSpliced(this: Items, ...given: unknown[]): unknown[] {
  const length = lengthOf(this);
  const start = relativeIndex(given[0], length);
  const skipped = removedCount(given, length - start);
  const total = length - skipped + (given.length > 2 ? given.length - 2 : 0);
  requireSafeLength(total);
  validLength(total);
  const copy: unknown[] = [];
  appendItems(copy, this, 0, start);
  appendItems(copy, given, 2, given.length);
  appendItems(copy, this, start + skipped, length);
  return copy;
}

export function toReversed(this: Items): unknown[] {
  const copy: unknown[] = [];
  for (let index = validLength(lengthOf(this)) - 1; index >= 0; index--)
    pushElement(copy, this[index]);
  return copy;
}

function withItem(this: Items, position: unknown, item: unknown): unknown[] {
  const length = lengthOf(this);
  const given = toInteger(position);
  const index = given < 0 ? given + length : given;
  if (index < 0 || index >= validLength(length)) throw new RangeError(`Invalid index : ${given}`);
  const copy: unknown[] = [];
  appendItems(copy, this, 0, index);
  pushElement(copy, item);
  appendItems(copy, this, index + 1, length);
  return copy;
}

export { withItem as with };
