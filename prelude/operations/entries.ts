// The own enumerable properties of any value, in JavaScript's order.
import {
  eachField,
  elementAt,
  entriesOf,
  hasElement,
  hasOwn,
  insertElement,
  isArray,
  isDictionary,
  isPlainObject,
  isTypedArray,
  pushElement,
  type Table,
  tableGet,
  tableHas,
  tableKeyAt,
  tableSeek,
  tableSet,
} from "../intrinsics.js";
import { indexOfKey } from "./keys.js";

/** Keys that are array indexes come first, rising. The others keep the order of their insertion. */
export function orderedKeys(entries: Table<string, unknown>): string[] {
  const keys: string[] = [];
  const indexes: number[] = [];
  for (let cursor = tableSeek(entries, 0); cursor >= 0; cursor = tableSeek(entries, cursor + 1)) {
    const key = tableKeyAt(entries, cursor);
    const index = indexOfKey(key);
    if (index < 0) {
      pushElement(keys, key);
      continue;
    }
    let place = indexes.length;
    while (place > 0 && elementAt(indexes, place - 1) > index) place--;
    insertElement(indexes, place, index);
    insertElement(keys, place, key);
  }
  return keys;
}

export function eachEntry(object: unknown, visit: (key: string, value: unknown) => void): void {
  if (isDictionary(object)) {
    const entries = entriesOf(object as object);
    for (const key of orderedKeys(entries)) {
      if (tableHas(entries, key)) visit(key, tableGet(entries, key));
    }
  } else if (isArray(object) || isTypedArray(object) || typeof object === "string") {
    for (let index = 0; index < object.length; index++) {
      if (!isArray(object) || hasElement(object, index))
        visit(`${index}`, elementAt<unknown>(object, index));
    }
  } else if (isPlainObject(object)) {
    eachField(object, visit);
  }
}

export function enumerableKeys(object: unknown): string[] {
  if (isDictionary(object)) return orderedKeys(entriesOf(object as object));
  const keys: string[] = [];
  eachEntry(object, (key) => pushElement(keys, key));
  return keys;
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
