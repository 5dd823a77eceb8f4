import { refuse } from "../intrinsics.js";

export function $call(value: unknown): boolean {
  return !!value;
}

export function $construct(): never {
  return refuse("new Boolean", "leave out `new`, to get a plain boolean");
}

/** Only wrapper objects are instances, and there are none. */
export function $hasInstance(): boolean {
  return false;
}
