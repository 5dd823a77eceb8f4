// The methods that change an array in place.
import {
  hasElement,
  insertElement,
  mayHaveHoles,
  popElement,
  presentElement,
  pushElement,
  removeElements,
  reverseElements,
  storeElement,
  toInteger,
} from "../intrinsics.js";
import { appendRange, spliceCount } from "./copying.js";
import { relativeEnd, relativeIndex } from "./elements.js";

export function push$1(this: unknown[], item: unknown): number {
  pushElement(this, item);
  return this.length;
}

export function push(this: unknown[], ...items: unknown[]): number {
  for (const item of items) pushElement(this, item);
  return this.length;
}

export function pop(this: unknown[]): unknown {
  return popElement(this);
}

export function shift(this: unknown[]): unknown {
  const first = this[0];
  removeElements(this, 0, 1);
  return first;
}

/** Adds the items at the end and rotates them into place, so that the rest moves only once. */
function insertAll(target: unknown[], index: number, items: readonly unknown[]): void {
  const { length } = target;
  if (items.length === 1) return insertElement(target, index, presentElement(items, 0));
  if (items.length === 0) return;
  for (const item of items) pushElement(target, item);
  reverseElements(target, index, length);
  reverseElements(target, length, target.length);
  reverseElements(target, index, target.length);
}

export function unshift$1(this: unknown[], item: unknown): number {
  insertElement(this, 0, item);
  return this.length;
}

export function unshift(this: unknown[], ...items: unknown[]): number {
  insertAll(this, 0, items);
  return this.length;
}

function takeOut(source: unknown[], start: number, count: number): unknown[] {
  const removed: unknown[] = [];
  const end = count < source.length - start ? start + count : source.length;
  appendRange(removed, source, start, toInteger(end));
  if (count > 0) removeElements(source, start, count);
  return removed;
}

export function splice$0(): unknown[] {
  return [];
}

export function splice$1(this: unknown[], start: number): unknown[] {
  return takeOut(this, relativeIndex(start, this.length), this.length);
}

export function splice$2(this: unknown[], start: number, count: number): unknown[] {
  return takeOut(this, relativeIndex(start, this.length), toInteger(count));
}

export function splice$3(this: unknown[], start: number, count: number, item: unknown): unknown[] {
  const index = relativeIndex(start, this.length);
  const removed = takeOut(this, index, toInteger(count));
  insertElement(this, index, item);
  return removed;
}

export function splice(
  this: unknown[],
  start: number,
  count?: number,
  ...items: unknown[]
): unknown[] {
  const index = relativeIndex(start, this.length);
  const removed = takeOut(this, index, spliceCount(count, items));
  insertAll(this, index, items);
  return removed;
}

export function reverse(this: unknown[]): unknown[] {
  reverseElements(this, 0, this.length);
  return this;
}

export function fill(this: unknown[], item: unknown, start?: number, end?: number): unknown[] {
  const first = relativeIndex(start, this.length);
  const last = relativeEnd(end, this.length);
  for (let index = first; index < last; index++) storeElement(this, index, item);
  return this;
}

export function copyWithin(
  this: unknown[],
  target: number,
  start: number,
  end?: number,
): unknown[] {
  const { length } = this;
  const to = relativeIndex(target, length);
  const copied: unknown[] = [];
  appendRange(copied, this, relativeIndex(start, length), relativeEnd(end, length));
  for (let index = 0; index < copied.length && to + index < length; index++) {
    if (mayHaveHoles(copied) && !hasElement(copied, index)) delete this[to + index];
    else storeElement(this, to + index, presentElement(copied, index));
  }
  return this;
}
