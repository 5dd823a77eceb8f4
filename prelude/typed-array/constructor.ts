import type { Callback } from "../array/callbacks.js";
import { from } from "../array/constructor.js";
import type { Items } from "../array/elements.js";
import {
  isArray,
  isObject,
  isTypedArray,
  refuse,
  toInteger,
  typedArrayName,
  withLength,
} from "../intrinsics.js";
import type { TypedArray } from "../native.js";
import { isBuffer } from "./buffer.js";
import { copyItems } from "./copying.js";
import { elementSize, validTypedLength } from "./sizes.js";
import { type Buffer, bufferSize, zeroedBuffer } from "./storage.js";

/** What the constructors share. They make the runtime's arrays, never instances of themselves. */
export class TypedArrayConstructor {
  static get BYTES_PER_ELEMENT(): number {
    return elementSize(this.name);
  }

  static from(
    source: Iterable<unknown> | Items,
    callback?: Callback,
    receiver?: unknown,
  ): TypedArray {
    if (callback === undefined && (isArray(source) || isTypedArray(source)))
      return this.$copy(source);
    return this.$copy(from(callback === undefined ? source : from(source), callback, receiver));
  }

  static of(...items: unknown[]): TypedArray {
    return this.$copy(items);
  }

  static $construct(source?: unknown, offset?: number, length?: number): TypedArray {
    if (!isObject(source)) return withLength(this.$zeroed(validTypedLength(source)), source);
    return isBuffer(source)
      ? this.$over(source, toInteger(offset), length)
      : this.from(source as Items);
  }

  static $hasInstance(value: unknown): boolean {
    return typedArrayName(value) === this.name;
  }

  static $view(_buffer: Buffer, _offset: number, _length: number): unknown {
    return undefined;
  }

  static $make(buffer: Buffer, offset: number, length: number): TypedArray {
    const array = this.$view(buffer, offset, length);
    if (typedArrayName(array) === this.name) return array as TypedArray;
    return refuse("a subclass of a typed array", "hold the array in a field");
  }

  static $zeroed(length: number): TypedArray {
    return this.$make(zeroedBuffer(length * this.BYTES_PER_ELEMENT), 0, length);
  }

  static $copy(items: Items): TypedArray {
    const array = this.$zeroed(items.length);
    copyItems(array, 0, items);
    return array;
  }

  static $over(buffer: Buffer, offset: number, given: number | undefined): TypedArray {
    const size = this.BYTES_PER_ELEMENT;
    const room = bufferSize(buffer) - offset;
    if (offset < 0) throw new RangeError("Start offset is outside the bounds of the buffer");
    if (offset % size !== 0)
      throw new RangeError("Start offset should be a multiple of the element size");
    if (given !== undefined) {
      const length = validTypedLength(given);
      if (length * size > room) throw new RangeError("Invalid typed array length");
      return this.$make(buffer, offset, length);
    }
    if (bufferSize(buffer) % size !== 0)
      throw new RangeError("Byte length should be a multiple of the element size");
    if (room < 0) throw new RangeError("Start offset is outside the bounds of the buffer");
    return this.$make(buffer, offset, room / size);
  }
}
