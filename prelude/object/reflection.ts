// Prototypes and descriptors. The compiler fixes both, so they can be read but not changed.
import { ownAccessor, prototypeOf, refuse } from "../intrinsics.js";
import { requireValue } from "./value.js";

const ASSIGN_ADVICE = "assign the property, or give a class a getter";
const FREEZE_ADVICE = "leave it out; `Object.freeze` is checked when compiling";

export function getPrototypeOf(object: unknown): unknown {
  requireValue(object);
  return prototypeOf(object);
}

/** Subclasses of `Error` often set the prototype that they have already. */
export function setPrototypeOf(object: unknown, prototype: unknown): unknown {
  if (getPrototypeOf(object) === prototype) return object;
  return refuse("changing a prototype", "use a class");
}

export function getOwnPropertyDescriptor(object: unknown, key: unknown): object {
  const get = ownAccessor(object, key, "get");
  const set = ownAccessor(object, key, "set");
  if (get !== undefined || set !== undefined)
    return { get, set, enumerable: false, configurable: true };
  return refuse(
    "Object.getOwnPropertyDescriptor",
    "use `Object.hasOwn`; only the accessors of a prototype have descriptors",
  );
}

export function getOwnPropertyDescriptors(): never {
  return refuse("Object.getOwnPropertyDescriptors", "use `Object.entries`");
}

export function getOwnPropertySymbols(): never {
  return refuse("Object.getOwnPropertySymbols", "use strings as keys");
}

export function defineProperty(): never {
  return refuse("Object.defineProperty", ASSIGN_ADVICE);
}

export function defineProperties(): never {
  return refuse("Object.defineProperties", ASSIGN_ADVICE);
}

export function seal(): never {
  return refuse("Object.seal", FREEZE_ADVICE);
}

export function preventExtensions(): never {
  return refuse("Object.preventExtensions", FREEZE_ADVICE);
}

export function isFrozen(): never {
  return refuse("Object.isFrozen", FREEZE_ADVICE);
}

export function isSealed(): never {
  return refuse("Object.isSealed", FREEZE_ADVICE);
}

export function isExtensible(): never {
  return refuse("Object.isExtensible", FREEZE_ADVICE);
}
