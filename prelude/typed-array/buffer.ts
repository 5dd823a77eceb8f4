import { inherits, isTypedArray, refuse, toInteger } from "../intrinsics.js";
import { type Buffer, zeroedBuffer } from "./storage.js";

export function isBuffer(value: unknown): value is Buffer {
  return inherits(value, "$isBuffer");
}

export class ArrayBuffer {
  static isView(value: unknown): boolean {
    return isTypedArray(value) || inherits(value, "$isView");
  }

  static $construct(given?: number, options?: unknown): Buffer {
    if (this !== ArrayBuffer) refuse("a subclass of ArrayBuffer", "hold the buffer in a field");
    if (options !== undefined) refuse("a resizable ArrayBuffer", "copy to a larger buffer");
    const size = toInteger(given);
    if (size < 0 || size > 2 ** 32) throw new RangeError("Array buffer allocation failed");
    return zeroedBuffer(size);
  }

  static $hasInstance(value: unknown): boolean {
    return isBuffer(value);
  }
}
