// The runtime's checks and text forms. A text that is not valid gives `undefined`.
import type { Integer, Native } from "../native.js";

type Int64 = Native<"i64">;

/** @rust boundary::is_ascii */
export declare function isAscii(text: string): boolean;
/** @rust boundary::is_well_formed */
export declare function isWellFormed(text: string): boolean;

/** @rust .to_i64 */
export declare function toInt64(value: bigint): Int64 | undefined;
/** @rust BigInt::from_i64 */
export declare function fromInt64(value: Int64): bigint;

/** @rust boundary::parse_date */
export declare function parseDate(text: string): Integer | undefined;
/** @rust boundary::print_date */
export declare function printDate(days: Integer): string;
/** @rust boundary::parse_time */
export declare function parseTime(text: string): Integer | undefined;
/** @rust boundary::print_time */
export declare function printTime(nanoseconds: Integer): string;

/** @rust boundary::parse_uuid */
export declare function parseUuid(text: string): Uint8Array | undefined;
/** @rust boundary::print_uuid */
export declare function printUuid(bytes: Uint8Array): string;
/** @rust boundary::parse_inet */
export declare function parseInet(text: string): Uint8Array | undefined;
/** @rust boundary::print_inet */
export declare function printInet(bytes: Uint8Array): string;

/** @rust boundary::decimal_scale */
export declare function decimalScale(text: string): Integer | undefined;
/** @rust boundary::decimal_digits */
export declare function decimalDigits(text: string): string | undefined;
/** @rust boundary::print_decimal */
export declare function printDecimal(digits: string, scale: Integer): string;
/** @rust boundary::fit_decimal */
export declare function fitDecimal(
  text: string,
  precision: Integer,
  scale: Integer,
): string | undefined;
/** @rust boundary::trim_decimal */
export declare function trimDecimal(text: string): string | undefined;
