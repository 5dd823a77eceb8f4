// The methods that change any object with a length. A plain array takes a shorter way.
import { lengthOf, relativeEnd, relativeIndex } from "../../array/elements.js";
import { insertElement, popElement, pushElement, removeElements } from "../../intrinsics.js";
import { isPlainArray } from "../primitives.js";
import { copyRange, removedCount } from "./copying.js";
import { arrayLike, requireSafeLength } from "./making.js";

function move(items: unknown[], from: number, to: number): void {
  if (from in items) items[to] = items[from];
  else delete items[to];
}

/** Puts `added`, from `skipped` on, in the place of `count` elements. Gives the new length. */
function replaceRange(
  items: unknown[],
  length: number,
  start: number,
  count: number,
  added: unknown[],
  skipped: number,
): number {
  const room = added.length > skipped ? added.length - skipped : 0;
  if (isPlainArray(items) && items.length === length && room <= 2) {
    removeElements(items, start, count);
    for (let index = 0; index < room; index++)
      insertElement(items, start + index, added[skipped + index]);
    return items.length;
  }
  const total = length - count + room;
  requireSafeLength(total);
  if (room < count) {
    for (let index = start; index < length - count; index++)
      move(items, index + count, index + room);
    for (let index = length - 1; index >= total; index--) delete items[index];
  } else if (room > count) {
    for (let index = length - count - 1; index >= start; index--)
      move(items, index + count, index + room);
  }
  for (let index = 0; index < room; index++) items[start + index] = added[skipped + index];
  return (items.length = total);
}

export function push(this: unknown[], ...items: unknown[]): number {
  if (!isPlainArray(this)) {
    const length = lengthOf(this);
    return replaceRange(this, length, length, 0, items, 0);
  }
  for (let index = 0; index < items.length; index++) pushElement(this, items[index]);
  return this.length;
}

export function pop(this: unknown[]): unknown {
  if (isPlainArray(this)) return popElement(this);
  const length = lengthOf(this);
  const last = length > 0 ? this[length - 1] : undefined;
  if (length > 0) delete this[length - 1];
  this.length = length > 0 ? length - 1 : 0;
  return last;
}

export function shift(this: unknown[]): unknown {
  const length = lengthOf(this);
  const first = length > 0 ? this[0] : undefined;
  replaceRange(this, length, 0, length > 0 ? 1 : 0, [], 0);
  return first;
}

export function unshift(this: unknown[], ...items: unknown[]): number {
  return replaceRange(this, lengthOf(this), 0, 0, items, 0);
}

export function splice(this: unknown[], ...given: unknown[]): unknown[] {
  const length = lengthOf(this);
  const start = relativeIndex(given[0], length);
  const count = removedCount(given, length - start);
  const removed = arrayLike(this, count);
  copyRange(removed, 0, this, start, count);
  removed.length = count;
  replaceRange(this, length, start, count, given, 2);
  return removed;
}

export function reverse(this: unknown[]): unknown[] {
  for (let low = 0, high = lengthOf(this) - 1; low < high; low++, high--) {
    const hadLow = low in this;
    const item = hadLow ? this[low] : undefined;
    move(this, high, low);
    if (hadLow) this[high] = item;
    else delete this[high];
  }
  return this;
}

export function fill(this: unknown[], item: unknown, start: unknown, end: unknown): unknown[] {
  const length = lengthOf(this);
  const first = relativeIndex(start, length);
  const last = relativeEnd(end, length);
  for (let index = first; index < last; index++) this[index] = item;
  return this;
}

export function copyWithin(
  this: unknown[],
  target: unknown,
  start: unknown,
  end: unknown,
): unknown[] {
  const length = lengthOf(this);
  const to = relativeIndex(target, length);
  const from = relativeIndex(start, length);
  const wanted = relativeEnd(end, length) - from;
  const count = wanted < length - to ? wanted : length - to;
  const isBackward = from < to && to < from + count;
  for (let step = 0; step < count; step++) {
    const offset = isBackward ? count - 1 - step : step;
    move(this, from + offset, to + offset);
  }
  return this;
}
