import { refuse } from "../intrinsics.js";
import type { Float32, Uint32, Uint8 } from "../native.js";
import { max$2 } from "./extremes.js";
import { abs } from "./rounding.js";

export { multiplyBits as imul } from "../intrinsics.js";
export * from "./extremes.js";
export * from "./rounding.js";

export const E = 2.718281828459045;
export const LN10 = 2.302585092994046;
export const LN2 = 0.6931471805599453;
export const LOG10E = 0.4342944819032518;
export const LOG2E = 1.4426950408889634;
export const PI = 3.141592653589793;
export const SQRT1_2 = 0.7071067811865476;
export const SQRT2 = 1.4142135623730951;

/** @rust math::acos */
export declare function acos(value: number): number;
/** @rust math::acosh */
export declare function acosh(value: number): number;
/** @rust math::asin */
export declare function asin(value: number): number;
/** @rust math::asinh */
export declare function asinh(value: number): number;
/** @rust math::atan */
export declare function atan(value: number): number;
/** @rust math::atanh */
export declare function atanh(value: number): number;
/** @rust math::cbrt */
export declare function cbrt(value: number): number;
/** @rust math::cos */
export declare function cos(value: number): number;
/** @rust math::cosh */
export declare function cosh(value: number): number;
/** @rust math::exp */
export declare function exp(value: number): number;
/** @rust math::expm1 */
export declare function expm1(value: number): number;
/** @rust math::log */
export declare function log(value: number): number;
/** @rust math::log10 */
export declare function log10(value: number): number;
/** @rust math::log1p */
export declare function log1p(value: number): number;
/** @rust math::log2 */
export declare function log2(value: number): number;
/** @rust math::sin */
export declare function sin(value: number): number;
/** @rust math::sinh */
export declare function sinh(value: number): number;
/** @rust math::sqrt */
export declare function sqrt(value: number): number;
/** @rust math::tan */
export declare function tan(value: number): number;
/** @rust math::tanh */
export declare function tanh(value: number): number;
/** @rust math::atan2 */
export declare function atan2(rise: number, run: number): number;
/** @rust math::fround */
export declare function fround(value: Float32): Float32;
/** @rust math::leading_zeros */
export declare function clz32(value: Uint32): Uint8;

export function pow(base: number, exponent: number): number {
  return (+base) ** +exponent;
}

export function hypot$2(first: number, second: number): number {
  const left = abs(first);
  const right = abs(second);
  if (left === Infinity || right === Infinity) return Infinity;
  const largest = max$2(left, right);
  return largest === 0 ? 0 : sqrt((left / largest) ** 2 + (right / largest) ** 2) * largest;
}

/** Scales by the largest and compensates the sum as V8 does, so that the last bit agrees. */
export function hypot(...values: number[]): number {
  const lengths: number[] = [];
  for (const value of values) lengths.push(abs(value));
  let largest = 0;
  for (const length of lengths) {
    if (length === Infinity) return Infinity;
    largest = max$2(largest, length);
  }
  if (largest === 0) return 0;
  let sum = 0;
  let error = 0;
  for (const length of lengths) {
    const term = (length / largest) ** 2 - error;
    const next = sum + term;
    error = next - sum - term;
    sum = next;
  }
  return sqrt(sum) * largest;
}

export function random(): never {
  return refuse(
    "Math.random",
    "a module has no source of randomness; pass a random number or a seed as an argument",
  );
}

export function toString(): string {
  return "[object Math]";
}
