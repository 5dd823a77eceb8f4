import { isHeldAsInteger, refuse, toInteger } from "../intrinsics.js";
import { abs } from "../math/rounding.js";
import type { Int32, Integer, Uint32 } from "../native.js";
import { isFinite } from "./constructor.js";

/** @rust number::integer_to_radix */
declare function integerToRadix(value: Integer, radix: Uint32): string;
/** @rust number::to_radix */
declare function floatToRadix(value: number, radix: Uint32): string;
/** @rust number::to_fixed */
declare function fixedText(value: number, decimals: Int32): string;
/** @rust number::to_exponential */
declare function exponentialText(value: number, decimals: Int32): string;
/** @rust number::to_precision */
declare function precisionText(value: number, count: Int32): string;
/** @rust number::to_shortest_exponential */
declare function shortestExponential(value: number): string;

/** Spares a module the general printer of doubles. */
function nonFiniteText(value: number): string {
  if (value > 0) return "Infinity";
  return value < 0 ? "-Infinity" : "NaN";
}

export function valueOf(this: number): number {
  return this;
}

export function toString(this: number, radix?: number): string {
  const base = radix === undefined ? 10 : toInteger(radix);
  if (base === 10) return `${this}`;
  if (base < 2 || base > 36)
    throw new RangeError("toString() radix argument must be between 2 and 36");
  if (isHeldAsInteger(this)) return integerToRadix(this, base);
  return isFinite(this) ? floatToRadix(this, base) : nonFiniteText(this);
}

export function toFixed(this: number, digits?: number): string {
  const decimals = toInteger(digits);
  if (decimals < 0 || decimals > 100)
    throw new RangeError("toFixed() digits argument must be between 0 and 100");
  if (isHeldAsInteger(this) || abs(this) < 1e21) return fixedText(this, decimals);
  return `${this}`;
}

export function toExponential(this: number, digits?: number): string {
  const decimals = toInteger(digits);
  if (!isFinite(this)) return nonFiniteText(this);
  if (digits === undefined) return shortestExponential(this);
  if (decimals < 0 || decimals > 100)
    throw new RangeError("toExponential() argument must be between 0 and 100");
  return exponentialText(this, decimals);
}

export function toPrecision(this: number, precision?: number): string {
  if (precision === undefined) return `${this}`;
  const count = toInteger(precision);
  if (!isFinite(this)) return nonFiniteText(this);
  if (count < 1 || count > 100)
    throw new RangeError("toPrecision() argument must be between 1 and 100");
  return precisionText(this, count);
}

export function toLocaleString(): never {
  return refuse(
    "Number.prototype.toLocaleString",
    "a module has no locale data; use `toFixed`, and group the digits by hand",
  );
}
