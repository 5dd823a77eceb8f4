import { generalise, isObject } from "../intrinsics.js";

/** The `this` of a sloppy function, which is never a primitive. */
export function sloppyThis(receiver: unknown): unknown {
  return isObject(receiver)
    ? receiver
    : generalise("a sloppy function that is called without an object");
}
