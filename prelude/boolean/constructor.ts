import { generalise } from "../intrinsics.js";

export function $call(value: unknown): boolean {
  return !!value;
}

export function $construct(): never {
  return generalise("new Boolean");
}

/** Only wrapper objects are instances, and there are none. */
export function $hasInstance(): boolean {
  return false;
}
