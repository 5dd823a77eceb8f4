import { itemAt, type Items, lengthOf } from "../array/elements.js";
import { isTypedArray, storeElement, typedArrayName } from "../intrinsics.js";
import type { TypedArray } from "../native.js";
import { bufferOf, copyInto, copyOfRange } from "./storage.js";

function storeEach(target: TypedArray, offset: number, source: Items): void {
  const length = lengthOf(source);
  for (let index = 0; index < length; index++)
    storeElement<unknown>(target, offset + index, itemAt(source, index));
}

/** Writes all of `source`, for which the target has room. */
export function copyItems(target: TypedArray, offset: number, source: Items): void {
  if (!isTypedArray(source)) return storeEach(target, offset, source);
  if (typedArrayName(source) === typedArrayName(target)) return copyInto(target, offset, source);
  const overlaps = bufferOf(source) === bufferOf(target);
  storeEach(target, offset, overlaps ? copyOfRange(source, 0, source.length) : source);
}
