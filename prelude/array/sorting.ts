import {
  elementAt,
  mayHaveHoles,
  mayShrink,
  presentElement,
  pushElement,
  reserveElements,
  sortNumbers,
  storeElement,
} from "../intrinsics.js";
import { compareTexts } from "../operations/coercion.js";
import { currentItem, has, type Items, lengthOf, presentAt } from "./elements.js";
import { type Comparer, timSort } from "./tim-sort.js";

export function byText(left: unknown, right: unknown): number {
  return compareTexts(`${left}`, `${right}`);
}

export function requireComparer(compare: unknown): void {
  if (compare !== undefined && typeof compare !== "function")
    throw new TypeError("The comparison function must be either a function or undefined");
}

/** The elements in order, without holes or `undefined`, which a comparer never sees. */
function sortedValues(items: Items, compare: Comparer | undefined): unknown[] {
  requireComparer(compare);
  const length = lengthOf(items);
  const values: unknown[] = [];
  reserveElements(values, length);
  for (let index = 0; index < length; index++) {
    const item = currentItem(items, index);
    if (item !== undefined) pushElement(values, item);
  }
  if (!sortNumbers(values, compare)) timSort(values, compare ?? byText);
  return values;
}

/** The elements that are `undefined`. Reading them keeps that type out of other arrays. */
function undefinedValues(items: Items): unknown[] {
  const values: unknown[] = [];
  for (let index = 0; index < lengthOf(items); index++) {
    if (!has(items, index)) continue;
    const item = presentAt(items, index);
    if (item === undefined) pushElement(values, item);
  }
  return values;
}

/** Writes over an element, or after the last one if a comparer has made the array shorter. */
function putBack(items: unknown[], index: number, item: unknown): void {
  if (mayShrink(items) && index >= items.length) pushElement(items, item);
  else storeElement(items, index, item);
}

export function sort(this: unknown[], compare?: Comparer): unknown[] {
  const isSorted = sortNumbers(this, compare);
  // Such a comparer cannot see the array, so it needs no copy.
  if (isSorted === false) timSort(this, compare ?? byText);
  if (isSorted !== undefined) return this;
  const { length } = this;
  const last = undefinedValues(this);
  const values = sortedValues(this, compare);
  const count = values.length;
  for (let index = 0; index < count; index++) putBack(this, index, elementAt(values, index));
  for (let index = 0; index < last.length; index++)
    putBack(this, count + index, presentElement(last, index));
  if (mayHaveHoles(this)) {
    for (let index = count + last.length; index < length; index++) delete this[index];
  }
  return this;
}

export function toSorted(this: Items, compare?: Comparer): unknown[] {
  const last: unknown[] = [];
  for (let index = 0; index < lengthOf(this); index++) {
    const item = currentItem(this, index);
    if (item === undefined) pushElement(last, item);
  }
  const values = sortedValues(this, compare);
  if (last.length === 0) return values;
  return [...values, ...last];
}
