import { callWith, isArray, isObject } from "../intrinsics.js";

export type Callback = (item: unknown, index?: unknown, source?: unknown) => unknown;

/** A value as Node's error messages show it. */
export function describe(value: unknown): string {
  if (isArray(value)) return "[object Array]";
  return isObject(value) ? "#<Object>" : `${value}`;
}

export function requireFunction(callback: unknown): void {
  if (typeof callback !== "function")
    throw new TypeError(`${describe(callback)} is not a function`);
}

/** The callback of a method such as `map`, bound to its `thisArg`. */
export function bound(callback: Callback, receiver: unknown): Callback {
  requireFunction(callback);
  if (receiver === undefined) return callback;
  return (item, index, source) => callWith(callback, receiver, [item, index, source]);
}
