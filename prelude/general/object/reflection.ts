// The functions of `Object` for prototypes, descriptors and integrity.
import { isObject, isTypedArray, prototypeOf, pushElement } from "../../intrinsics.js";
import { requireValue } from "../../object/value.js";
import { toKey } from "../operations/coercion.js";
import { isEnumerable } from "../operations/entries.js";
import { describe } from "../operations/throwing.js";
import {
  builtIn,
  canExtend,
  CONFIGURABLE,
  createOwn,
  descendsFrom,
  type Key,
  ownFlags,
  ownKeys,
  restrict,
  setPrototype,
  WRITABLE,
} from "../primitives.js";
import { toObject } from "../receivers.js";
import { defineOrThrow, type Descriptor, descriptorOf, toDescriptor } from "./descriptors.js";

export function requireObject(value: unknown, method: string): object {
  if (isObject(value)) return value;
  throw new TypeError(`${method} called on non-object`);
}

export function requirePrototype(value: unknown): object | null {
  if (isObject(value) || value === null) return value;
  throw new TypeError(`Object prototype may only be an Object or null: ${describe(value)}`);
}

export function trySetPrototype(object: object, prototype: object | null): boolean {
  if (prototypeOf(object) === prototype) return true;
  const isCycle = prototype === object || descendsFrom(prototype, object);
  if (isCycle || !canExtend(object) || object === builtIn("Object.prototype")) return false;
  setPrototype(object, prototype);
  return true;
}

export function getPrototypeOf(value: unknown): unknown {
  return prototypeOf(toObject(value));
}

export function setPrototypeOf(value: unknown, given: unknown): unknown {
  requireValue(value);
  const prototype = requirePrototype(given);
  if (!isObject(value) || trySetPrototype(value, prototype)) return value;
  throw new TypeError(canExtend(value) ? "Cyclic __proto__ value" : "#<Object> is not extensible");
}

export function getOwnPropertyDescriptor(value: unknown, key: unknown): object | undefined {
  return descriptorOf(toObject(value), toKey(key));
}

export function getOwnPropertyDescriptors(value: unknown): object {
  const object = toObject(value);
  const descriptors = {};
  for (const key of ownKeys(object)) createOwn(descriptors, key, descriptorOf(object, key));
  return descriptors;
}

function keysOfType(value: unknown, type: string): Key[] {
  const keys: Key[] = [];
  for (const key of ownKeys(toObject(value))) if (typeof key === type) pushElement(keys, key);
  return keys;
}

export function getOwnPropertyNames(value: unknown): Key[] {
  return keysOfType(value, "string");
}

export function getOwnPropertySymbols(value: unknown): Key[] {
  return keysOfType(value, "symbol");
}

export function defineProperty(value: unknown, key: unknown, descriptor: unknown): unknown {
  defineOrThrow(
    requireObject(value, "Object.defineProperty"),
    toKey(key),
    toDescriptor(descriptor),
  );
  return value;
}

export function defineProperties(value: unknown, given: unknown): unknown {
  const object = requireObject(value, "Object.defineProperties");
  const descriptors = toObject(given);
  const wanted: { key: Key; descriptor: Descriptor }[] = [];
  for (const key of ownKeys(descriptors)) {
    if (isEnumerable(descriptors, key))
      pushElement(wanted, { key, descriptor: toDescriptor(descriptors[key]) });
  }
  for (const { key, descriptor } of wanted) defineOrThrow(object, key, descriptor);
  return object;
}

function restricted(value: unknown, lost: number): unknown {
  if (isObject(value)) restrict(value, lost);
  return value;
}

export function preventExtensions(value: unknown): unknown {
  return restricted(value, 0);
}

export function seal(value: unknown): unknown {
  return restricted(value, CONFIGURABLE);
}

export function freeze(value: unknown): unknown {
  if (isTypedArray(value) && value.length > 0)
    throw new TypeError("Cannot freeze array buffer views with elements");
  return restricted(value, CONFIGURABLE | WRITABLE);
}

function hasLost(value: unknown, lost: number): boolean {
  if (!isObject(value)) return true;
  for (const key of ownKeys(value)) if (ownFlags(value, key) & lost) return false;
  return !canExtend(value);
}

export function isExtensible(value: unknown): boolean {
  return isObject(value) && canExtend(value);
}

export function isSealed(value: unknown): boolean {
  return hasLost(value, CONFIGURABLE);
}

export function isFrozen(value: unknown): boolean {
  return hasLost(value, CONFIGURABLE | WRITABLE);
}
