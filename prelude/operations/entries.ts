// The own enumerable properties of any value, in JavaScript's order.
import { has, presentAt } from "../array/elements.js";
import {
  eachField,
  elementAt,
  entriesOf,
  generalise,
  hasOwn,
  inherits,
  inheritsKeys,
  isArray,
  isDictionary,
  isObject,
  isPlainObject,
  isTypedArray,
  propertiesOf,
  pushElement,
  swapElements,
  type Table,
  tableKeyAt,
  tableSeek,
  tableSet,
  tableValueAt,
} from "../intrinsics.js";
import { indexOfKey } from "./keys.js";

/** Lets the heap of `count` indexes sink the one at `start`. Each index takes its cursor along. */
function siftDown(indexes: number[], cursors: number[], start: number, count: number): void {
  for (let parent = start, child = 2 * start + 1; child < count; child = 2 * child + 1) {
    if (child + 1 < count && elementAt(indexes, child + 1) > elementAt(indexes, child)) child++;
    if (elementAt(indexes, parent) > elementAt(indexes, child)) return;
    swapElements(indexes, parent, child);
    swapElements(cursors, parent, child);
    parent = child;
  }
}

/** Heapsort, since every module that lists keys pays for this code. */
function sortByIndex(indexes: number[], cursors: number[]): void {
  for (let count = indexes.length, start = count >> 1; count > 1;) {
    if (start > 0) {
      start--;
    } else {
      count--;
      swapElements(indexes, 0, count);
      swapElements(cursors, 0, count);
    }
    siftDown(indexes, cursors, start, count);
  }
}

/** Keys that are array indexes come first, rising. The others keep the order of their insertion. */
function orderedCursors(entries: Table<string, unknown>): number[] {
  const cursors: number[] = [];
  const indexes: number[] = [];
  const others: number[] = [];
  for (let cursor = tableSeek(entries, 0); cursor >= 0; cursor = tableSeek(entries, cursor + 1)) {
    const index = indexOfKey(tableKeyAt(entries, cursor));
    if (index >= 0) pushElement(indexes, index);
    pushElement(index >= 0 ? cursors : others, cursor);
  }
  if (indexes.length === 0) return others;
  sortByIndex(indexes, cursors);
  for (const cursor of others) pushElement(cursors, cursor);
  return cursors;
}

export function eachEntry(object: unknown, visit: (key: string, value: unknown) => void): void {
  if (isDictionary(object)) {
    const entries = entriesOf(object as object);
    for (const cursor of orderedCursors(entries)) {
      if (tableSeek(entries, cursor) === cursor)
        visit(tableKeyAt(entries, cursor), tableValueAt(entries, cursor));
    }
  } else if (isArray(object) || isTypedArray(object) || typeof object === "string") {
    for (let index = 0; index < object.length; index++) {
      if (has(object, index)) visit(`${index}`, presentAt(object, index));
    }
    const named = propertiesOf(object);
    if (named !== undefined) eachEntry(named, visit);
  } else if (isPlainObject(object)) {
    eachField(object, visit);
  } else if (isObject(object) && !inherits(object, "$isBuffer")) {
    generalise("listing the properties of a function or prototype");
  }
}

export function enumerableKeys(object: unknown): string[] {
  const keys: string[] = [];
  eachEntry(object, (key) => pushElement(keys, key));
  return keys;
}

export function keysForIn(object: unknown): string[] {
  if (inheritsKeys(object)) generalise("`for...in` over an object that inherits keys");
  return enumerableKeys(object);
}

/** For `for...in`. Only a dictionary or an array can lose a key. */
export function stillHas(object: unknown, key: string): boolean {
  return isDictionary(object) || isArray(object) ? hasOwn(object, key) : true;
}

export function copyEntries(target: Table<string, unknown>, source: unknown): void {
  eachEntry(source, (key, value) => tableSet(target, key, value));
}

/** The `...rest` of an object pattern. */
export function otherProperties(source: unknown, taken: readonly string[]): object {
  const rest = {};
  const entries = entriesOf(rest);
  eachEntry(source, (key, value) => {
    for (const name of taken) if (name === key) return;
    tableSet(entries, key, value);
  });
  return rest;
}
