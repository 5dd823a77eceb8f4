// Listing and copying properties.
import { isObject, prototypeOf, pushElement } from "../../intrinsics.js";
import {
  createObject,
  createOwn,
  ENUMERABLE,
  type Key,
  listedKeys,
  ownFlags,
  ownKeys,
  type Properties,
  putOwn,
  setPrototype,
} from "../primitives.js";
import { toObject } from "../receivers.js";

export function isEnumerable(object: object, key: Key): boolean {
  const flags = ownFlags(object, key);
  return flags >= 0 && (flags & ENUMERABLE) !== 0;
}

export function enumerableKeys(value: unknown): string[] {
  return value === undefined || value === null ? [] : listedKeys(toObject(value));
}

export function eachEntry(value: unknown, visit: (key: string, value: unknown) => void): void {
  if (value === undefined || value === null) return;
  const object = toObject(value);
  const keys = ownKeys(object);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (typeof key === "string" && isEnumerable(object, key)) visit(key, object[key]);
  }
}

/** Whether an object before `holder` in the chain has the key. */
function isShadowed(object: object, holder: object, key: string): boolean {
  for (let each = object; each !== holder; each = prototypeOf(each) as object)
    if (ownFlags(each, key) >= 0) return true;
  return false;
}

export function keysForIn(value: unknown): string[] {
  if (value === undefined || value === null) return [];
  const object = toObject(value);
  const keys = listedKeys(object);
  for (let holder = prototypeOf(object); isObject(holder); holder = prototypeOf(holder)) {
    const inherited = listedKeys(holder);
    for (let index = 0; index < inherited.length; index++)
      if (!isShadowed(object, holder, inherited[index])) pushElement(keys, inherited[index]);
  }
  return keys;
}

export function stillHas(value: unknown, key: string): boolean {
  return !isObject(value) || key in value;
}

export function copyProperties(target: object, source: unknown, taken?: object): void {
  if (source === undefined || source === null) return;
  const object = toObject(source);
  const keys = ownKeys(object);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (taken !== undefined && key in taken) continue;
    if (isEnumerable(object, key)) createOwn(target, key, object[key]);
  }
}

export function otherProperties(source: unknown, keys: readonly Key[]): Properties {
  const taken = createObject(null);
  for (let index = 0; index < keys.length; index++) putOwn(taken, keys[index], true, 0);
  const rest = {};
  copyProperties(rest, toObject(source), taken);
  return rest;
}

/** `__proto__: value` in a literal. */
export function takePrototype(object: object, value: unknown): void {
  if (isObject(value) || value === null) setPrototype(object, value);
}
