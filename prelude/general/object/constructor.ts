import { type Entry, requireEntry } from "../../collections/map.js";
import { toKey } from "../operations/coercion.js";
import { isEnumerable } from "../operations/entries.js";
import { createObject, createOwn, ownFlags, ownKeys } from "../primitives.js";
import { toObject } from "../receivers.js";
import { defineProperties, requirePrototype } from "./reflection.js";

export { freeze, getOwnPropertyNames } from "./reflection.js";

export function $call(value: unknown): object {
  return value === undefined || value === null ? {} : toObject(value);
}

export function hasOwn(value: unknown, key: unknown): boolean {
  return ownFlags(toObject(value), toKey(key)) >= 0;
}

export function create(prototype: unknown, descriptors: unknown): unknown {
  const object = createObject(requirePrototype(prototype));
  return descriptors === undefined ? object : defineProperties(object, descriptors);
}

export function assign(given: unknown, ...sources: unknown[]): object {
  const target = toObject(given);
  for (const each of sources) {
    const source = toObject(each ?? "");
    for (const key of ownKeys(source)) if (isEnumerable(source, key)) target[key] = source[key];
  }
  return target;
}

export function fromEntries(pairs: Iterable<Entry>): object {
  const object = {};
  for (const pair of pairs) {
    requireEntry(pair);
    const { 0: key, 1: value } = pair;
    createOwn(object, toKey(key), value);
  }
  return object;
}
