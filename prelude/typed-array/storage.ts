// The runtime's typed arrays. A range is in elements, and lies within its array.
import type { Length, Native, Same, TypedArray } from "../native.js";

export type Buffer = Native<"typed_array::Buffer">;

/** @rust typed_array::Buffer::zeroed */
export declare function zeroedBuffer(size: Length): Buffer;
/** @rust .size */
export declare function bufferSize(buffer: Buffer): Length;
/**
 * @rust .buffer
 * @view
 */
export declare function bufferOf(array: TypedArray): Buffer;
/** @rust .byte_offset */
export declare function byteOffsetOf(array: TypedArray): Length;
/** @rust .zeroed_like */
export declare function zeroedLike(array: TypedArray, length: Length): Same;
/**
 * @rust .subarray
 * @view
 */
export declare function viewOfRange(array: TypedArray, start: Length, end: Length): Same;
/** @rust .slice */
export declare function copyOfRange(array: TypedArray, start: Length, end: Length): Same;
/**
 * Copies as much of `source` as fits. Both are of one kind, and may overlap.
 * @rust .copy_from
 * @mutates
 */
export declare function copyInto(target: TypedArray, offset: Length, source: TypedArray): void;
/**
 * Copies the first element of the range over the rest.
 * @rust .repeat_first
 * @mutates
 */
export declare function repeatFirst(array: TypedArray, start: Length, end: Length): void;

// Views of a buffer, from an offset in bytes.
/**
 * @rust TypedArray::<i8>::view
 * @view
 */
export declare function viewInt8(buffer: Buffer, offset: Length, length: Length): Int8Array;
/**
 * @rust TypedArray::<u8>::view
 * @view
 */
export declare function viewUint8(buffer: Buffer, offset: Length, length: Length): Uint8Array;
/**
 * @rust TypedArray::<u8>::view
 * @view
 */
export declare function viewUint8Clamped(
  buffer: Buffer,
  offset: Length,
  length: Length,
): Uint8ClampedArray;
/**
 * @rust TypedArray::<i16>::view
 * @view
 */
export declare function viewInt16(buffer: Buffer, offset: Length, length: Length): Int16Array;
/**
 * @rust TypedArray::<u16>::view
 * @view
 */
export declare function viewUint16(buffer: Buffer, offset: Length, length: Length): Uint16Array;
/**
 * @rust TypedArray::<i32>::view
 * @view
 */
export declare function viewInt32(buffer: Buffer, offset: Length, length: Length): Int32Array;
/**
 * @rust TypedArray::<u32>::view
 * @view
 */
export declare function viewUint32(buffer: Buffer, offset: Length, length: Length): Uint32Array;
/**
 * @rust TypedArray::<f32>::view
 * @view
 */
export declare function viewFloat32(buffer: Buffer, offset: Length, length: Length): Float32Array;
/**
 * @rust TypedArray::<f64>::view
 * @view
 */
export declare function viewFloat64(buffer: Buffer, offset: Length, length: Length): Float64Array;
/**
 * @rust TypedArray::<i64>::view
 * @view
 */
export declare function viewBigInt64(buffer: Buffer, offset: Length, length: Length): BigInt64Array;
/**
 * @rust TypedArray::<u64>::view
 * @view
 */
export declare function viewBigUint64(
  buffer: Buffer,
  offset: Length,
  length: Length,
): BigUint64Array;
