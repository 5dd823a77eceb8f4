// Primitives in boxes, and the `this` of the built-in methods.
import { elementAt, isObject, isTypedArray } from "../intrinsics.js";
import {
  builtIn,
  createObject,
  ENUMERABLE,
  globalObject,
  isArrayBuffer,
  type Properties,
  putOwn,
  slotOf,
} from "./primitives.js";

function prototypeFor(value: unknown): object {
  if (typeof value === "string") return builtIn("String.prototype");
  if (typeof value === "number") return builtIn("Number.prototype");
  if (typeof value === "boolean") return builtIn("Boolean.prototype");
  return typeof value === "bigint" ? builtIn("BigInt.prototype") : builtIn("Symbol.prototype");
}

export function toObject(value: unknown): Properties {
  if (isObject(value)) return value as Properties;
  if (value === undefined || value === null)
    throw new TypeError("Cannot convert undefined or null to object");
  const box = createObject(prototypeFor(value));
  box.$primitive = value;
  if (typeof value !== "string") return box;
  for (let index = 0; index < value.length; index++)
    putOwn(box, index, elementAt(value, index), ENUMERABLE);
  putOwn(box, "length", value.length, 0);
  return box;
}

export function sloppyThis(receiver: unknown): unknown {
  return receiver === undefined || receiver === null ? globalObject() : toObject(receiver);
}

export function incompatible(kind: string): never {
  throw new TypeError(`a method of ${kind} was called on an incompatible receiver`);
}

/** The primitive of that type, which may be in a box. */
export function unboxed<Value>(receiver: unknown, type: string): Value {
  const value = slotOf(receiver, "$primitive") ?? receiver;
  return typeof value === type ? (value as Value) : incompatible(`a ${type}`);
}

export function thisText(receiver: unknown): string {
  if (typeof receiver === "string") return receiver;
  return receiver === undefined || receiver === null ? incompatible("a string") : `${receiver}`;
}

export function thisNumber(receiver: unknown): number {
  return typeof receiver === "number" ? receiver : unboxed(receiver, "number");
}

export function thisBoolean(receiver: unknown): boolean {
  return unboxed(receiver, "boolean");
}

export function thisBigint(receiver: unknown): bigint {
  return unboxed(receiver, "bigint");
}

export function thisTypedArray(receiver: unknown): unknown {
  return isTypedArray(receiver) ? receiver : incompatible("a typed array");
}

export function thisBuffer(receiver: unknown): unknown {
  return isArrayBuffer(receiver) ? receiver : incompatible("an ArrayBuffer");
}
