// The methods that make a new array.
import {
  failUnsupported,
  isArray,
  mayHaveHoles,
  pushElement,
  reserveElements,
  resizeArray,
  storeElement,
  toInteger,
} from "../intrinsics.js";
import { bound, type Callback } from "./callbacks.js";
import {
  currentItem,
  has,
  type Items,
  lengthOf,
  presentAt,
  relativeEnd,
  relativeIndex,
} from "./elements.js";

export function pushHole(target: unknown[]): void {
  resizeArray(target, target.length + 1);
}

/** Copies a range that lies within the source, with its holes. */
export function appendRange(target: unknown[], source: Items, start: number, end: number): void {
  const solid = isArray(source) && !mayHaveHoles(source);
  for (let index = start; index < end; index++) {
    if (solid || has(source, index)) pushElement(target, presentAt(source, index));
    else pushHole(target);
  }
}

export function slice(this: Items, start?: number, end?: number): unknown[] {
  const length = lengthOf(this);
  const first = relativeIndex(start, length);
  const last = relativeEnd(end, length);
  const copy: unknown[] = [];
  if (last > first) reserveElements(copy, last - first);
  appendRange(copy, this, first, last);
  return copy;
}

function appendPart(target: unknown[], part: unknown): void {
  if (isArray(part)) appendRange(target, part, 0, part.length);
  else pushElement(target, part);
}

export function concat$1(this: unknown[], part: unknown): unknown[] {
  const joined: unknown[] = [];
  appendPart(joined, this);
  appendPart(joined, part);
  return joined;
}

export function concat(this: unknown[], ...parts: unknown[]): unknown[] {
  const joined: unknown[] = [];
  appendPart(joined, this);
  for (const part of parts) appendPart(joined, part);
  return joined;
}

export function map(this: Items, callback: Callback, receiver?: unknown): unknown[] {
  const length = lengthOf(this);
  const convert = bound(callback, receiver);
  const results: unknown[] = [];
  reserveElements(results, length);
  for (let index = 0; index < length; index++) {
    if (has(this, index)) pushElement(results, convert(presentAt(this, index), index, this));
    else pushHole(results);
  }
  return results;
}

export function filter(this: Items, callback: Callback, receiver?: unknown): unknown[] {
  const length = lengthOf(this);
  const test = bound(callback, receiver);
  const kept: unknown[] = [];
  for (let index = 0; index < length; index++) {
    if (!has(this, index)) continue;
    const item = presentAt(this, index);
    if (test(item, index, this)) pushElement(kept, item);
  }
  return kept;
}

/** Adds an item, or the elements of one that is an array, without its holes. */
function appendSpread(target: unknown[], item: unknown): void {
  if (!isArray(item)) return pushElement(target, item);
  for (let index = 0; index < item.length; index++) {
    if (has(item, index)) pushElement(target, presentAt(item, index));
  }
}

export function flatMap(this: Items, callback: Callback, receiver?: unknown): unknown[] {
  if (typeof callback !== "function")
    throw new TypeError("flatMap mapper function is not callable");
  const length = lengthOf(this);
  const convert = bound(callback, receiver);
  const results: unknown[] = [];
  for (let index = 0; index < length; index++) {
    if (has(this, index)) appendSpread(results, convert(presentAt(this, index), index, this));
  }
  return results;
}

export function flat$0(this: unknown[]): unknown[] {
  const results: unknown[] = [];
  for (let index = 0; index < this.length; index++) {
    if (has(this, index)) appendSpread(results, presentAt(this, index));
  }
  return results;
}

function appendFlat(target: unknown[], source: unknown[], depth: number): void {
  for (let index = 0; index < source.length; index++) {
    if (!has(source, index)) continue;
    const item = presentAt(source, index);
    if (isArray(item) && depth > 0) appendFlat(target, item, depth - 1);
    else pushElement(target, item);
  }
}

export function flat(this: unknown[], depth: number = 1): unknown[] {
  const results: unknown[] = [];
  appendFlat(results, this, toInteger(depth));
  return results;
}

/** Copies a range, with `undefined` for each hole. */
export function appendItems(target: unknown[], source: Items, start: number, end: number): void {
  for (let index = start; index < end; index++) pushElement(target, currentItem(source, index));
}

export function toReversed(this: Items): unknown[] {
  const copy: unknown[] = [];
  reserveElements(copy, lengthOf(this));
  for (let index = lengthOf(this) - 1; index >= 0; index--)
    pushElement(copy, currentItem(this, index));
  return copy;
}

/** A missing count means "all", and one of `undefined` "none". Only an overload can tell which. */
export function spliceCount(count: number | undefined, items: readonly unknown[]): number {
  if (count === undefined && items.length === 0)
    failUnsupported("splicing with spread arguments that give no count");
  return toInteger(count);
}

export function toSpliced$0(this: Items): unknown[] {
  return toSpliced$1.call(this, lengthOf(this));
}

export function toSpliced$2(this: Items, start: number, count?: number): unknown[] {
  return toSpliced.call(this, start, toInteger(count));
}

export function toSpliced$1(this: Items, start: number): unknown[] {
  const copy: unknown[] = [];
  appendItems(copy, this, 0, relativeIndex(start, lengthOf(this)));
  return copy;
}

export function toSpliced(
  this: Items,
  start: number,
  count?: number,
  ...items: unknown[]
): unknown[] {
  const length = lengthOf(this);
  const index = relativeIndex(start, length);
  const skipped = spliceCount(count, items);
  const copy: unknown[] = [];
  appendItems(copy, this, 0, index);
  for (const item of items) pushElement(copy, item);
  appendItems(copy, this, skipped > 0 ? toInteger(index + skipped) : index, length);
  return copy;
}

function withItem(this: Items, position: number, item: unknown): unknown[] {
  const length = lengthOf(this);
  const given = toInteger(position);
  const index = given < 0 ? toInteger(given + length) : given;
  if (index < 0 || index >= length) throw new RangeError("Invalid index");
  const copy: unknown[] = [];
  reserveElements(copy, length);
  appendItems(copy, this, 0, length);
  storeElement(copy, index, item);
  return copy;
}

export { withItem as with };
