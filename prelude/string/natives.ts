// The runtime's strings. An offset counts bytes, and a position counts UTF-16 units.
import type { Index, Integer, Length, Point, Uint8, Uint32 } from "../native.js";

/** @rust .size */
export declare function byteSize(text: string): Length;
/** @rust .slice_bytes */
export declare function betweenOffsets(text: string, start: Length, end: Length): string;
/**
 * Holds both positions within the text.
 * @rust string::slice
 */
export declare function between(text: string, start: Integer, end: Integer): string;
/** @rust string::rest */
export declare function restFrom(text: string, start: Length): string;
/**
 * Zero past the end.
 * @rust .byte_at
 */
export declare function byteAt(text: string, offset: Length): Uint8;
/** @rust string::find_byte */
export declare function findByte(text: string, byte: Uint8, offset: Length): Index;
/** @rust string::find */
export declare function findOffset(text: string, needle: string, offset: Length): Index;
/** @rust string::index_of */
export declare function findPosition(text: string, needle: string, start: Length): Index;
/** @rust string::index_of_units */
export declare function findAmongUnits(text: string, needle: string, start: Length): Index;
/** @rust string::last_index_of */
export declare function findLastPosition(text: string, needle: string, start: Length): Index;
/**
 * Whether the text could match half of a pair, which a search of the bytes would miss.
 * @rust string::may_split_pair
 */
export declare function maySplitPair(needle: string): boolean;
/** @rust string::starts_with */
export declare function startsWithBytes(text: string, needle: string): boolean;
/** @rust string::ends_with */
export declare function endsWithBytes(text: string, needle: string): boolean;
/** @rust string::repeat */
export declare function repeated(text: string, count: Length): string;
/** @rust string::from_point */
export declare function fromPoint(point: Uint32): string;
/** @rust string::point_at */
export declare function characterAt(text: string, offset: Length): Point;
/** @rust string::after_point */
export declare function offsetAfter(text: string, offset: Length): Length;
