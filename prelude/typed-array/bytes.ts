// Numbers at any offset of a view of bytes, which they must fit.
import type { Int8, Int16, Int32, Integer, Uint8, Uint16, Uint32 } from "../native.js";

/** @rust .read::<i8> */
export declare function readInt8(bytes: Uint8Array, offset: Integer, little: boolean): Int8;
/** @rust .read::<u8> */
export declare function readUint8(bytes: Uint8Array, offset: Integer, little: boolean): Uint8;
/** @rust .read::<i16> */
export declare function readInt16(bytes: Uint8Array, offset: Integer, little: boolean): Int16;
/** @rust .read::<u16> */
export declare function readUint16(bytes: Uint8Array, offset: Integer, little: boolean): Uint16;
/** @rust .read::<i32> */
export declare function readInt32(bytes: Uint8Array, offset: Integer, little: boolean): Int32;
/** @rust .read::<u32> */
export declare function readUint32(bytes: Uint8Array, offset: Integer, little: boolean): Uint32;
/** @rust .read::<f32> */
export declare function readFloat32(bytes: Uint8Array, offset: Integer, little: boolean): number;
/** @rust .read::<f64> */
export declare function readFloat64(bytes: Uint8Array, offset: Integer, little: boolean): number;
/** @rust .read::<i64> */
export declare function readBigInt64(bytes: Uint8Array, offset: Integer, little: boolean): bigint;
/** @rust .read::<u64> */
export declare function readBigUint64(bytes: Uint8Array, offset: Integer, little: boolean): bigint;

// A signed integer is written as the unsigned one with the same bits.
/**
 * @rust .write::<u8>
 * @mutates
 */
export declare function writeUint8(
  bytes: Uint8Array,
  offset: Integer,
  value: Integer,
  little: boolean,
): void;
/**
 * @rust .write::<u16>
 * @mutates
 */
export declare function writeUint16(
  bytes: Uint8Array,
  offset: Integer,
  value: Integer,
  little: boolean,
): void;
/**
 * @rust .write::<u32>
 * @mutates
 */
export declare function writeUint32(
  bytes: Uint8Array,
  offset: Integer,
  value: Integer,
  little: boolean,
): void;
/**
 * @rust .write::<f32>
 * @mutates
 */
export declare function writeFloat32(
  bytes: Uint8Array,
  offset: Integer,
  value: number,
  little: boolean,
): void;
/**
 * @rust .write::<f64>
 * @mutates
 */
export declare function writeFloat64(
  bytes: Uint8Array,
  offset: Integer,
  value: number,
  little: boolean,
): void;
/**
 * @rust .write::<u64>
 * @mutates
 */
export declare function writeBigUint64(
  bytes: Uint8Array,
  offset: Integer,
  value: bigint,
  little: boolean,
): void;
