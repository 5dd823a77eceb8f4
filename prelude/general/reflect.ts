import { callWith, prototypeOf } from "../intrinsics.js";
import { listOf } from "./function.js";
import { defineOwn, descriptorOf, toDescriptor } from "./object/descriptors.js";
import { requireObject, requirePrototype, trySetPrototype } from "./object/reflection.js";
import { toKey } from "./operations/coercion.js";
import { describe } from "./operations/throwing.js";
import {
  canExtend,
  constructWith,
  getFor,
  isConstructor,
  ownKeys as keysOf,
  restrict,
  setFor,
  tryDelete,
} from "./primitives.js";

function target(value: unknown): object {
  return requireObject(value, "Reflect");
}

export function apply(callee: unknown, receiver: unknown, values: unknown): unknown {
  if (typeof callee !== "function") throw new TypeError(`${describe(callee)} is not a function`);
  return callWith(callee, receiver, listOf(values));
}

export function construct(callee: unknown, values: unknown, ...rest: unknown[]): unknown {
  const newTarget = rest.length > 0 ? rest[0] : callee;
  for (const each of [callee, newTarget])
    if (!isConstructor(each)) throw new TypeError(`${describe(each)} is not a constructor`);
  return constructWith(callee, listOf(values), newTarget);
}

export function defineProperty(value: unknown, key: unknown, descriptor: unknown): boolean {
  return defineOwn(target(value), toKey(key), toDescriptor(descriptor));
}

export function deleteProperty(value: unknown, key: unknown): boolean {
  return tryDelete(target(value), toKey(key));
}

export function get(value: unknown, key: unknown, ...rest: unknown[]): unknown {
  return getFor(target(value), toKey(key), rest.length > 0 ? rest[0] : value);
}

export function set(value: unknown, key: unknown, given: unknown, ...rest: unknown[]): boolean {
  return setFor(target(value), toKey(key), given, rest.length > 0 ? rest[0] : value);
}

export function has(value: unknown, key: unknown): boolean {
  const object = target(value);
  return toKey(key) in object;
}

export function getOwnPropertyDescriptor(value: unknown, key: unknown): object | undefined {
  return descriptorOf(target(value), toKey(key));
}

export function getPrototypeOf(value: unknown): unknown {
  return prototypeOf(target(value));
}

export function setPrototypeOf(value: unknown, prototype: unknown): boolean {
  return trySetPrototype(target(value), requirePrototype(prototype));
}

export function isExtensible(value: unknown): boolean {
  return canExtend(target(value));
}

export function preventExtensions(value: unknown): boolean {
  restrict(target(value), 0);
  return true;
}

export function ownKeys(value: unknown): unknown[] {
  return keysOf(target(value));
}
