import { type Items, lengthOf, validLength } from "../../array/elements.js";
import { byText, requireComparer } from "../../array/sorting.js";
import { type Comparer, timSort } from "../../array/tim-sort.js";
import { pushElement } from "../../intrinsics.js";
import { toObject } from "../receivers.js";

/** `undefined` goes last, and a comparer never sees it. */
function sorted(
  items: Items,
  length: number,
  compare: Comparer | undefined,
  skipsHoles: boolean,
): unknown[] {
  const values: unknown[] = [];
  let missing = 0;
  for (let index = 0; index < length; index++) {
    if (skipsHoles && !(index in items)) continue;
    const item = items[index];
    if (item === undefined) missing++;
    else pushElement(values, item);
  }
  timSort(values, compare ?? byText);
  for (; missing > 0; missing--) pushElement(values, undefined);
  return values;
}

export function sort(this: unknown, compare: Comparer | undefined): unknown {
  requireComparer(compare);
  const items = toObject(this) as unknown as unknown[];
  const length = lengthOf(items);
  if (length < 2) return items;
  const values = sorted(items, length, compare, true);
  for (let index = 0; index < length; index++) {
    if (index < values.length) items[index] = values[index];
    else delete items[index];
  }
  return items;
}

export function toSorted(this: unknown, compare: Comparer | undefined): unknown[] {
  requireComparer(compare);
  const items = toObject(this) as unknown as Items;
  return sorted(items, validLength(lengthOf(items)), compare, false);
}
