// Prototypes and descriptors. The specialised form fixes both, so it can read them but not change them.
import { generalise, ownAccessor, prototypeOf } from "../intrinsics.js";
import { requireValue } from "./value.js";

export function getPrototypeOf(object: unknown): unknown {
  requireValue(object);
  return prototypeOf(object);
}

/** Subclasses of `Error` often set the prototype that they have already. */
export function setPrototypeOf(object: unknown, prototype: unknown): unknown {
  if (getPrototypeOf(object) === prototype) return object;
  return generalise("changing a prototype");
}

export function getOwnPropertyDescriptor(object: unknown, key: unknown): object {
  const get = ownAccessor(object, key, "get");
  const set = ownAccessor(object, key, "set");
  if (get !== undefined || set !== undefined)
    return { get, set, enumerable: false, configurable: true };
  return generalise("Object.getOwnPropertyDescriptor");
}

export function getOwnPropertyDescriptors(): never {
  return generalise("Object.getOwnPropertyDescriptors");
}

export function getOwnPropertySymbols(): never {
  return generalise("Object.getOwnPropertySymbols");
}

export function defineProperty(): never {
  return generalise("Object.defineProperty");
}

export function defineProperties(): never {
  return generalise("Object.defineProperties");
}

export function seal(): never {
  return generalise("Object.seal");
}

export function preventExtensions(): never {
  return generalise("Object.preventExtensions");
}

export function isFrozen(): never {
  return generalise("Object.isFrozen");
}

export function isSealed(): never {
  return generalise("Object.isSealed");
}

export function isExtensible(): never {
  return generalise("Object.isExtensible");
}
