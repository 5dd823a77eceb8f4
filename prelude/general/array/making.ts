// The arrays that methods make, which may be of a subclass.
import { validLength } from "../../array/elements.js";
import { isArray, isObject, pushElement, resizeArray } from "../../intrinsics.js";
import { builtIn, constructWith, createOwn, isPlainArray, type Properties } from "../primitives.js";

export function arrayOfLength(length: number): unknown[] {
  const made: unknown[] = [];
  if (length > 0) resizeArray(made, validLength(length));
  return made;
}

export function arrayLike(model: unknown, length: number): unknown[] {
  const given: unknown = isArray(model) ? model.constructor : undefined;
  const maker = isObject(given) ? ((given as Properties).$species ?? undefined) : given;
  if (maker === undefined || maker === builtIn("Array")) return arrayOfLength(length);
  return constructWith(maker, [length], maker) as unknown as unknown[];
}

export function createElement(target: unknown[], index: number, item: unknown): void {
  if (isPlainArray(target) && index === target.length) pushElement(target, item);
  else createOwn(target, index, item);
}

export function requireSafeLength(length: number): void {
  if (length > 2 ** 53 - 1) throw new TypeError("Invalid array length");
}
