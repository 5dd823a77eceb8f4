import { currentItem, type Items, lengthOf } from "./array/elements.js";
import { callWith, isArray, isObject, pushElement } from "./intrinsics.js";

export function call(this: unknown, receiver: unknown, ...values: unknown[]): unknown {
  return callWith(this, receiver, values);
}

export function apply(this: unknown, receiver: unknown, values?: Items | null): unknown {
  if (values === undefined || values === null) return callWith(this, receiver, []);
  if (isArray(values)) return callWith(this, receiver, values);
  if (!isObject(values)) throw new TypeError("CreateListFromArrayLike called on non-object");
  const list: unknown[] = [];
  for (let index = 0; index < lengthOf(values); index++)
    pushElement(list, currentItem(values, index));
  return callWith(this, receiver, list);
}

export function bind(this: unknown, receiver: unknown, ...bound: unknown[]): unknown {
  if (bound.length === 0)
    return (...values: unknown[]): unknown => callWith(this, receiver, values);
  return (...values: unknown[]): unknown => callWith(this, receiver, [...bound, ...values]);
}
