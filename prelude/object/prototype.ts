import { Error } from "../errors.js";
import { hasOwn, isArray, isObject, prototypeOf } from "../intrinsics.js";
import { requireValue } from "./value.js";

export function hasOwnProperty(this: unknown, key: unknown): boolean {
  requireValue(this);
  return hasOwn(this, key);
}

export function propertyIsEnumerable(this: unknown, key: unknown): boolean {
  requireValue(this);
  if (this instanceof Error && this.$ownsHidden(`${key}`)) return false;
  const hasLength = isArray(this) || typeof this === "string";
  return hasOwn(this, key) && !(hasLength && key === "length");
}

export function isPrototypeOf(this: unknown, value: unknown): boolean {
  if (!isObject(value)) return false;
  const prototype = prototypeOf(value);
  return prototype === this || isPrototypeOf.call(this, prototype);
}

function tagOf(value: unknown): string {
  if (value === undefined) return "Undefined";
  if (value === null) return "Null";
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (typeof tag === "string") return tag;
  if (typeof value === "string") return "String";
  if (typeof value === "number") return "Number";
  if (typeof value === "boolean") return "Boolean";
  if (typeof value === "function") return "Function";
  if (isArray(value)) return "Array";
  if (value instanceof Error) return "Error";
  if (value instanceof Date) return "Date";
  return value instanceof RegExp ? "RegExp" : "Object";
}

export function toString(this: unknown): string {
  return `[object ${tagOf(this)}]`;
}

export function valueOf(this: unknown): unknown {
  return this;
}
