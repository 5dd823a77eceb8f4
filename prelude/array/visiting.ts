// The methods that call a function for each element. Typed arrays share them.
import { bound, type Callback, requireFunction } from "./callbacks.js";
import { has, itemAt, type Items, lengthOf, presentAt } from "./elements.js";

type Reducer = (total: unknown, item: unknown, index: number, source: Items) => unknown;

export function forEach(this: Items, callback: Callback, receiver?: unknown): void {
  const length = lengthOf(this);
  const visit = bound(callback, receiver);
  for (let index = 0; index < length; index++) {
    if (has(this, index)) visit(presentAt(this, index), index, this);
  }
}

export function every(this: Items, callback: Callback, receiver?: unknown): boolean {
  const length = lengthOf(this);
  const test = bound(callback, receiver);
  for (let index = 0; index < length; index++) {
    if (has(this, index) && !test(presentAt(this, index), index, this)) return false;
  }
  return true;
}

export function some(this: Items, callback: Callback, receiver?: unknown): boolean {
  const length = lengthOf(this);
  const test = bound(callback, receiver);
  for (let index = 0; index < length; index++) {
    if (has(this, index) && test(presentAt(this, index), index, this)) return true;
  }
  return false;
}

export function find(this: Items, callback: Callback, receiver?: unknown): unknown {
  const length = lengthOf(this);
  const test = bound(callback, receiver);
  for (let index = 0; index < length; index++) {
    const item = itemAt(this, index);
    if (test(item, index, this)) return item;
  }
  return undefined;
}

export function findIndex(this: Items, callback: Callback, receiver?: unknown): number {
  const length = lengthOf(this);
  const test = bound(callback, receiver);
  for (let index = 0; index < length; index++) {
    if (test(itemAt(this, index), index, this)) return index;
  }
  return -1;
}

export function findLast(this: Items, callback: Callback, receiver?: unknown): unknown {
  const test = bound(callback, receiver);
  for (let index = lengthOf(this) - 1; index >= 0; index--) {
    const item = itemAt(this, index);
    if (test(item, index, this)) return item;
  }
  return undefined;
}

export function findLastIndex(this: Items, callback: Callback, receiver?: unknown): number {
  const test = bound(callback, receiver);
  for (let index = lengthOf(this) - 1; index >= 0; index--) {
    if (test(itemAt(this, index), index, this)) return index;
  }
  return -1;
}

function foldFrom(items: Items, reducer: Reducer, initial: unknown, start: number): unknown {
  const length = lengthOf(items);
  let total = initial;
  for (let index = start; index < length; index++) {
    if (has(items, index)) total = reducer(total, presentAt(items, index), index, items);
  }
  return total;
}

function foldBefore(items: Items, reducer: Reducer, initial: unknown, end: number): unknown {
  let total = initial;
  for (let index = end - 1; index >= 0; index--) {
    if (has(items, index)) total = reducer(total, presentAt(items, index), index, items);
  }
  return total;
}

// An initial value of `undefined` is not the same as none, so these count their arguments.
export function reduce(this: Items, reducer: Reducer, ...initial: unknown[]): unknown {
  requireFunction(reducer);
  if (initial.length > 0) return foldFrom(this, reducer, initial[0], 0);
  for (let first = 0; first < lengthOf(this); first++) {
    if (has(this, first)) return foldFrom(this, reducer, presentAt(this, first), first + 1);
  }
  throw new TypeError("Reduce of empty array with no initial value");
}

export function reduceRight(this: Items, reducer: Reducer, ...initial: unknown[]): unknown {
  requireFunction(reducer);
  if (initial.length > 0) return foldBefore(this, reducer, initial[0], lengthOf(this));
  for (let last = lengthOf(this) - 1; last >= 0; last--) {
    if (has(this, last)) return foldBefore(this, reducer, presentAt(this, last), last);
  }
  throw new TypeError("Reduce of empty array with no initial value");
}
