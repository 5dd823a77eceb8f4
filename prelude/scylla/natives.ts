// The functions of `rust-helpers/scylla` that glue calls. The Rust says what each one does.
import type {
  Float32,
  Int8,
  Int16,
  Int32,
  Integer,
  Length,
  Native,
  TypedArray,
  Uint32,
} from "../native.js";

/** `size << 32 | address`. */
type Packed = Native<"i64">;
type Int64 = Native<"i64">;
/** An address in an argument, or a position in the output. */
type Place = Native<"usize">;

/** @rust udfc_scylla::read::null */
export declare function nullValue(): Packed;
/** @rust udfc_scylla::read::is_shorter */
export declare function isShorter(value: Packed, least: Int32): boolean;

/** @rust udfc_scylla::read::int8 */
export declare function readInt8(value: Packed): Int8;
/** @rust udfc_scylla::read::int16 */
export declare function readInt16(value: Packed): Int16;
/** @rust udfc_scylla::read::int32 */
export declare function readInt32(value: Packed): Int32;
/** @rust udfc_scylla::read::int64 */
export declare function readInt64(value: Packed): Int64;
/** @rust udfc_scylla::read::safe_integer */
export declare function readSafeInteger(value: Packed): Integer;
/** @rust udfc_scylla::read::float */
export declare function readFloat(value: Packed): Float32;
/** @rust udfc_scylla::read::double */
export declare function readDouble(value: Packed): number;
/** @rust udfc_scylla::read::text */
export declare function readText(value: Packed): string;
/** @rust udfc_scylla::read::blob */
export declare function readBlob(value: Packed): Uint8Array;
/** @rust udfc_scylla::read::unscaled */
export declare function unscaled(decimal: Packed): Packed;
/** @rust udfc_scylla::varint::read */
export declare function readVarint(value: Packed): bigint;
/** @rust udfc_scylla::duration::months */
export declare function readMonths(duration: Packed): Int32;
/** @rust udfc_scylla::duration::days */
export declare function readDays(duration: Packed): Int32;
/** @rust udfc_scylla::duration::nanoseconds */
export declare function readNanoseconds(duration: Packed): Int64;

/** @rust udfc_scylla::read::count */
export declare function count(collection: Packed): Length;
/** @rust udfc_scylla::read::first_element */
export declare function firstElement(collection: Packed): Place;
/** @rust udfc_scylla::read::first_field */
export declare function firstField(tuple: Packed): Place;
/** @rust udfc_scylla::read::is_past */
export declare function isPast(collection: Packed, cursor: Place): boolean;
/** @rust udfc_scylla::read::element */
export declare function element(cursor: Place): Packed;
/** @rust udfc_scylla::read::field */
export declare function field(tuple: Packed, cursor: Place): Packed;
/** @rust udfc_scylla::read::after */
export declare function after(value: Packed): Place;
/** @rust udfc_scylla::read::after_nullable */
export declare function afterNullable(value: Packed): Place;

/** @rust = */
export declare function integerBits(value: Integer): Int64;
/** @rust udfc_scylla::write::float_bits */
export declare function floatBits(value: Float32): Int64;
/** @rust udfc_scylla::write::double_bits */
export declare function doubleBits(value: number): Int64;
/** @rust udfc_scylla::write::give_bits */
export declare function giveBits(bits: Int64, size: Length): Packed;
/** @rust udfc_scylla::write::give_text */
export declare function giveText(text: string): Packed;
/** @rust udfc_scylla::write::give_blob */
export declare function giveBlob(blob: Uint8Array): Packed;

/** @rust udfc_scylla::write::begin */
export declare function begin(): void;
/** @rust udfc_scylla::write::finish */
export declare function finish(): Packed;
/** @rust udfc_scylla::write::null */
export declare function writeNull(): void;
/** @rust udfc_scylla::write::bits */
export declare function writeBits(bits: Int64, size: Length): void;
/** @rust udfc_scylla::write::text */
export declare function writeText(text: string): void;
/** @rust udfc_scylla::write::blob */
export declare function writeBlob(blob: Uint8Array): void;
/** @rust udfc_scylla::varint::write */
export declare function writeVarint(value: bigint): void;
/** @rust udfc_scylla::varint::write_decimal */
export declare function writeDecimal(digits: bigint, scale: Int32): void;
/** @rust udfc_scylla::duration::write */
export declare function writeDuration(months: Int32, days: Int32, nanoseconds: Int64): void;
/** @rust udfc_scylla::vector::write */
export declare function writeVector(vector: TypedArray): void;
/** @rust udfc_scylla::write::open */
export declare function open(): Place;
/** @rust udfc_scylla::write::close */
export declare function close(opened: Place): void;
/** @rust udfc_scylla::write::open_collection */
export declare function openCollection(): Place;
/** @rust udfc_scylla::write::close_collection */
export declare function closeCollection(opened: Place, count: Uint32): void;
