// Here a getter could tell how often, and when, the length is read.
import { bound, type Callback, requireFunction } from "../../array/callbacks.js";
import { type Items, lengthOf } from "../../array/elements.js";

type Reducer = (total: unknown, item: unknown, index: number, source: Items) => unknown;

function fold(items: Items, reducer: Reducer, initial: unknown[], isBackward: boolean): unknown {
  const length = lengthOf(items);
  requireFunction(reducer);
  let hasTotal = initial.length > 0;
  let total = initial[0];
  for (let step = 0; step < length; step++) {
    const index = isBackward ? length - 1 - step : step;
    if (!(index in items)) continue;
    total = hasTotal ? reducer(total, items[index], index, items) : items[index];
    hasTotal = true;
  }
  if (hasTotal) return total;
  throw new TypeError("Reduce of empty array with no initial value");
}

export function reduce(this: Items, reducer: Reducer, ...initial: unknown[]): unknown {
  return fold(this, reducer, initial, false);
}

export function reduceRight(this: Items, reducer: Reducer, ...initial: unknown[]): unknown {
  return fold(this, reducer, initial, true);
}

function findBackward(items: Items, callback: Callback, receiver: unknown): [number, unknown] {
  const length = lengthOf(items);
  const test = bound(callback, receiver);
  for (let index = length - 1; index >= 0; index--) {
    const item = items[index];
    if (test(item, index, items)) return [index, item];
  }
  return [-1, undefined];
}

export function findLast(this: Items, callback: Callback, receiver: unknown): unknown {
  return findBackward(this, callback, receiver)[1];
}

export function findLastIndex(this: Items, callback: Callback, receiver: unknown): number {
  return findBackward(this, callback, receiver)[0];
}
