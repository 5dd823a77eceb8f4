// Text as numbers, and the operators on bigints.
import { isObject, unitCode } from "../intrinsics.js";
import type { Uint16 } from "../native.js";
import { toPrimitiveNumber } from "./coercion.js";
import { parseBigint } from "../bigint/natives.js";

/** @rust number::from_text */
export declare function textToNumber(text: string): number;
/** @rust string::is_space */
declare function isSpace(unit: Uint16): boolean;
/** @rust bigint::to_text */
export declare function bigintToText(value: bigint): string;

/** @rust bigint::add */
export declare function bigintAdd(left: bigint, right: bigint): bigint;
/** @rust bigint::subtract */
export declare function bigintSubtract(left: bigint, right: bigint): bigint;
/** @rust bigint::multiply */
export declare function bigintMultiply(left: bigint, right: bigint): bigint;
/** @rust bigint::and */
export declare function bigintAnd(left: bigint, right: bigint): bigint;
/** @rust bigint::or */
export declare function bigintOr(left: bigint, right: bigint): bigint;
/** @rust bigint::xor */
export declare function bigintXor(left: bigint, right: bigint): bigint;
/** @rust bigint::shift_left */
export declare function bigintShiftLeft(value: bigint, count: bigint): bigint;
/** @rust bigint::shift_right */
export declare function bigintShiftRight(value: bigint, count: bigint): bigint;

/** @rust bigint::divide */
declare function divide(left: bigint, right: bigint): bigint;
/** @rust bigint::remainder */
declare function remainder(left: bigint, right: bigint): bigint;
/** @rust bigint::power */
declare function power(base: bigint, exponent: bigint): bigint;
/** @rust .is_negative */
declare function isNegative(value: bigint): boolean;

export function bigintDivide(left: bigint, right: bigint): bigint {
  if (!right) throw new RangeError("Division by zero");
  return divide(left, right);
}

export function bigintRemainder(left: bigint, right: bigint): bigint {
  if (!right) throw new RangeError("Division by zero");
  return remainder(left, right);
}

export function bigintPower(base: bigint, exponent: bigint): bigint {
  // The message is the one that Node 20 gives.
  if (isNegative(exponent)) throw new RangeError("undefined must be positive");
  return power(base, exponent);
}

export function bigintShiftUnsigned(): never {
  throw new TypeError("BigInts have no unsigned right shift, use >> instead");
}

/** The implicit conversion, which takes no numbers. */
export function toBigint(given: unknown): bigint {
  const value = isObject(given) ? toPrimitiveNumber(given, false) : given;
  if (typeof value === "bigint") return value;
  if (typeof value === "boolean") return value ? 1n : 0n;
  if (typeof value !== "string") throw new TypeError(`Cannot convert ${value} to a BigInt`);
  const parsed = parseBigint(value);
  if (parsed === undefined) throw new SyntaxError(`Cannot convert ${value} to a BigInt`);
  return parsed;
}

/** As `textToNumber`, but held as an integer. */
export function characterToNumber(character: string): number {
  const code = unitCode(character[0]);
  const digit = code - unitCode("0");
  if (digit >= 0 && digit <= 9) return digit;
  return isSpace(code) ? 0 : NaN;
}
