import { callWith } from "./intrinsics.js";

export function call(this: unknown, receiver: unknown, ...values: unknown[]): unknown {
  return callWith(this, receiver, values);
}

export function apply(this: unknown, receiver: unknown, values?: ArrayLike<unknown>): unknown {
  return callWith(this, receiver, (values ?? []) as unknown[]);
}

export function bind(this: unknown, receiver: unknown, ...bound: unknown[]): unknown {
  if (bound.length === 0)
    return (...values: unknown[]): unknown => callWith(this, receiver, values);
  return (...values: unknown[]): unknown => callWith(this, receiver, [...bound, ...values]);
}
