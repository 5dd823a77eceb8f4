import { type Entry, requireEntry } from "../collections/map.js";
import {
  entriesOf,
  generalise,
  hasOwn as hasOwnKey,
  insertElement,
  isArray,
  isObject,
  propertiesOf,
  pushElement,
  tableSet,
} from "../intrinsics.js";
import { eachEntry, enumerableKeys } from "../operations/entries.js";
import { Bare } from "./bare.js";
import { requireValue } from "./value.js";

export { freeze } from "../intrinsics.js";
export * from "./reflection.js";

export function $call(value?: unknown): unknown {
  if (value === undefined || value === null) return {};
  if (isObject(value)) return value;
  return generalise("wrapping a primitive with `Object`");
}

export { $call as $construct };

export function $hasInstance(value: unknown): boolean {
  return isObject(value) && !(value instanceof Bare);
}

export function keys(object: unknown): string[] {
  requireValue(object);
  return enumerableKeys(object);
}

export function values(object: unknown): unknown[] {
  requireValue(object);
  const found: unknown[] = [];
  eachEntry(object, (_key, value) => pushElement(found, value));
  return found;
}

export function entries(object: unknown): [string, unknown][] {
  requireValue(object);
  const pairs: [string, unknown][] = [];
  eachEntry(object, (key, value) => pushElement(pairs, [key, value]));
  return pairs;
}

export function getOwnPropertyNames(object: unknown): string[] {
  if (typeof object === "function" || object instanceof Error || object instanceof RegExp)
    return generalise("`Object.getOwnPropertyNames` of a function, error or RegExp");
  const names = [...keys(object)];
  // `length` comes after the indexes, and before the named properties of an array.
  if (isArray(object) || typeof object === "string")
    insertElement(names, names.length - keys(propertiesOf(object) ?? "").length, "length");
  return names;
}

export function hasOwn(object: unknown, key: unknown): boolean {
  requireValue(object);
  return hasOwnKey(object, key);
}

export function fromEntries(pairs: Iterable<Entry>): object {
  const object = {};
  const table = entriesOf(object);
  for (const pair of pairs) {
    requireEntry(pair);
    tableSet(table, `${pair[0]}`, pair[1]);
  }
  return object;
}

type Properties = Record<string, unknown>;

export function assign$2(target: Properties, source: unknown): object {
  requireValue(target);
  eachEntry(source, (key, value) => void (target[key] = value));
  return target;
}

export function assign(target: Properties, ...sources: unknown[]): object {
  requireValue(target);
  for (const source of sources) assign$2(target, source);
  return target;
}

export function create(prototype: unknown, descriptors?: unknown): object {
  if (prototype === null && descriptors === undefined) return new Bare();
  return generalise("Object.create(prototype)");
}

export function is(left: unknown, right: unknown): boolean {
  if (typeof left !== "number" || typeof right !== "number") return left === right;
  if (left !== left) return right !== right;
  return left === right && (left !== 0 || 1 / left === 1 / right);
}
