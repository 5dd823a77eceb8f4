import { bigintToNumber } from "../bigint/natives.js";
import {
  generalise,
  isHeldAsCharacter,
  isHeldAsInteger,
  isObject,
  unitCode,
} from "../intrinsics.js";
import { abs, trunc } from "../math/rounding.js";
import type { Int32, Uint8, Uint16 } from "../native.js";
import { toPrimitiveNumber } from "../operations/coercion.js";

export { $hasInstance } from "../boolean/constructor.js";

export const EPSILON = 2.220446049250313e-16;
export const MAX_SAFE_INTEGER = 9007199254740991;
export const MIN_SAFE_INTEGER = -9007199254740991;
export const MAX_VALUE = 1.7976931348623157e308;
export const MIN_VALUE = 5e-324;
export const POSITIVE_INFINITY = 1 / 0;
export const NEGATIVE_INFINITY = -1 / 0;
const NOT_A_NUMBER = 0 / 0;
export { NOT_A_NUMBER as NaN };

/** @rust number::parse_float */
export declare function parseFloat(text: string): number;
/** @rust number::parse_int */
declare function parseInteger(text: string, radix: Int32): number;
/** @rust number::parse_digit */
declare function parseDigit(unit: Uint16, radix: Int32): Uint8 | undefined;

export function parseInt(text: string, radix: number): number {
  if (!isHeldAsCharacter(text)) return parseInteger(text, radix);
  return parseDigit(unitCode(text[0]), radix) ?? NaN;
}

export function $call(...values: unknown[]): number {
  return values.length === 0 ? 0 : $call$1(values[0]);
}

// As a callback it is given three arguments, and must not seem to use the array.
export { $call$1 as $call$3 };

export function $call$1(given: unknown): number {
  const value = isObject(given) ? toPrimitiveNumber(given, false) : given;
  return typeof value === "bigint" ? bigintToNumber(value) : +(value as number);
}

export function $construct(): never {
  return generalise("new Number");
}

export function isNaN(value: unknown): boolean {
  return typeof value === "number" && !isHeldAsInteger(value) && value !== value;
}

export function isFinite(value: unknown): boolean {
  return typeof value === "number" && (isHeldAsInteger(value) || value - value === 0);
}

export function isInteger(value: unknown): boolean {
  return typeof value === "number" && (isHeldAsInteger(value) || value - trunc(value) === 0);
}

export function isSafeInteger(value: unknown): boolean {
  return typeof value === "number" && isInteger(value) && abs(value) <= MAX_SAFE_INTEGER;
}
