import type { Int32, Integer, Uint32 } from "../native.js";

/** @rust BigInt::from_i64 */
export declare function integerToBigint(value: Integer): bigint;
/** @rust bigint::from_float */
export declare function wholeFloatToBigint(value: number): bigint;
/** @rust bigint::to_float */
export declare function bigintToNumber(value: bigint): number;
/** @rust bigint::from_text */
export declare function parseBigint(text: string): bigint | undefined;
/** @rust bigint::to_radix */
export declare function bigintToRadix(value: bigint, radix: Uint32): string;
/** @rust bigint::as_int */
export declare function asSigned(value: bigint, bits: Integer): bigint;
/** @rust bigint::as_uint */
export declare function asUnsigned(value: bigint, bits: Integer): bigint;
/** @rust bigint::compare */
export declare function compareBigints(left: bigint, right: bigint): Int32;
/** @rust bigint::compare_float */
export declare function compareWithFloat(left: bigint, right: number): Int32;
