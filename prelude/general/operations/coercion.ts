import { callWith, isObject } from "../../intrinsics.js";
import { bigintToText } from "../../operations/numeric.js";
import type { Key, Properties } from "../primitives.js";

/** The object itself, if it has no such method. */
function attempt(object: object, method: unknown): unknown {
  return typeof method === "function" ? callWith(method, object, []) : object;
}

export function ordinaryPrimitive(object: Properties, prefersText: boolean): unknown {
  const first = attempt(object, prefersText ? object.toString : object.valueOf);
  if (!isObject(first)) return first;
  const second = attempt(object, prefersText ? object.valueOf : object.toString);
  if (!isObject(second)) return second;
  throw new TypeError("Cannot convert object to primitive value");
}

export function toPrimitive(value: unknown, hint: "default" | "number" | "string"): unknown {
  if (!isObject(value)) return value;
  const method = (value as Properties).$toPrimitive;
  if (method === undefined || method === null)
    return ordinaryPrimitive(value as Properties, hint === "string");
  const primitive = callWith(method, value, [hint]);
  if (isObject(primitive)) throw new TypeError("Cannot convert object to primitive value");
  return primitive;
}

export function toPrimitiveText(object: unknown): unknown {
  return toPrimitive(object, "string");
}

export function toPrimitiveNumber(object: unknown, unhinted: boolean): unknown {
  return toPrimitive(object, unhinted ? "default" : "number");
}

/** The runtime's hook. It prints a bigint too, so that a module without any has no code for that. */
export function toPrimitiveFor(value: unknown, asText: boolean): unknown {
  if (typeof value === "bigint") return bigintToText(value);
  return toPrimitive(value, asText ? "string" : "number");
}

export function toKey(key: unknown): Key {
  const primitive = toPrimitive(key, "string");
  const isKey = typeof primitive === "symbol" || typeof primitive === "number";
  return isKey ? primitive : `${primitive}`;
}

/** The runtime's hook, for values of two types of which neither is `null` or `undefined`. */
export function looseEquals(first: unknown, second: unknown): boolean {
  if (isObject(first)) return toPrimitive(first, "default") == second;
  if (isObject(second)) return first == toPrimitive(second, "default");
  if (typeof first === "symbol" || typeof second === "symbol") return false;
  return (first as number) <= (second as number) && (first as number) >= (second as number);
}
