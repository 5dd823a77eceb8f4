import { isArray, isObject, prototypeOf } from "../../intrinsics.js";
import { requireValue } from "../../object/value.js";
import { toKey } from "../operations/coercion.js";
import { isEnumerable } from "../operations/entries.js";
import { hasOwnKey } from "../operations/keys.js";
import { builtIn, descendsFrom, type Properties, slotOf } from "../primitives.js";
import { toObject } from "../receivers.js";
import { defineOrThrow, descriptorOf } from "./descriptors.js";
import { setPrototypeOf } from "./reflection.js";

export function hasOwnProperty(this: unknown, key: unknown): boolean {
  return hasOwnKey(this, key);
}

export function propertyIsEnumerable(this: unknown, given: unknown): boolean {
  const key = toKey(given);
  return isEnumerable(toObject(this), key);
}

export function isPrototypeOf(this: unknown, value: unknown): boolean {
  return isObject(value) && descendsFrom(value, toObject(this));
}

function builtInTag(value: unknown): string {
  const primitive = slotOf(value, "$primitive") ?? value;
  if (typeof primitive === "string") return "String";
  if (typeof primitive === "number") return "Number";
  if (typeof primitive === "boolean") return "Boolean";
  if (typeof value === "function") return "Function";
  if (isArray(value)) return "Array";
  if (slotOf(value, "$isArguments")) return "Arguments";
  if (slotOf(value, "$isError")) return "Error";
  if (slotOf(value, "$pattern")) return "RegExp";
  return descendsFrom(value, builtIn("Date.prototype")) ? "Date" : "Object";
}

export function toString(this: unknown): string {
  if (this === undefined) return "[object Undefined]";
  if (this === null) return "[object Null]";
  const tag = (this as Properties).$toStringTag;
  return `[object ${typeof tag === "string" ? tag : builtInTag(this)}]`;
}

export function toLocaleString(this: object): string {
  return this.toString();
}

export function valueOf(this: unknown): object {
  return toObject(this);
}

export function get$__proto__(this: unknown): unknown {
  return prototypeOf(toObject(this));
}

export function set$__proto__(this: unknown, prototype: unknown): void {
  requireValue(this);
  if (isObject(prototype) || prototype === null) setPrototypeOf(this, prototype);
}

function defineHalf(value: unknown, key: unknown, code: unknown, hasGet: boolean): void {
  const object = toObject(value);
  if (typeof code !== "function") throw new TypeError("Expecting function");
  const halves = { hasGet, get: code, hasSet: !hasGet, set: code };
  defineOrThrow(object, toKey(key), { ...halves, enumerable: true, configurable: true });
}

function lookUpHalf(value: unknown, given: unknown, half: "get" | "set"): unknown {
  let holder: unknown = toObject(value);
  for (const key = toKey(given); isObject(holder); holder = prototypeOf(holder)) {
    const descriptor = descriptorOf(holder, key) as Properties | undefined;
    if (descriptor) return descriptor[half];
  }
  return undefined;
}

export function __defineGetter__(this: unknown, key: unknown, code: unknown): void {
  defineHalf(this, key, code, true);
}

export function __defineSetter__(this: unknown, key: unknown, code: unknown): void {
  defineHalf(this, key, code, false);
}

export function __lookupGetter__(this: unknown, key: unknown): unknown {
  return lookUpHalf(this, key, "get");
}

export function __lookupSetter__(this: unknown, key: unknown): unknown {
  return lookUpHalf(this, key, "set");
}
