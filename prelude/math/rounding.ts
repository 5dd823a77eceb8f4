// The functions of `Math` that give an integer for an integer, and so keep its range.
import { isHeldAsFloat } from "../intrinsics.js";

/** @rust math::floor */
declare function floorFloat(value: number): number;
/** @rust math::ceil */
declare function ceilFloat(value: number): number;
/** @rust math::trunc */
declare function truncFloat(value: number): number;
/** @rust math::round */
declare function roundFloat(value: number): number;
/** @rust math::abs */
declare function absFloat(value: number): number;

export function floor(given: number): number {
  const value = +given;
  return isHeldAsFloat(value) ? floorFloat(value) : value;
}

export function ceil(given: number): number {
  const value = +given;
  return isHeldAsFloat(value) ? ceilFloat(value) : value;
}

export function trunc(given: number): number {
  const value = +given;
  return isHeldAsFloat(value) ? truncFloat(value) : value;
}

export function round(given: number): number {
  const value = +given;
  return isHeldAsFloat(value) ? roundFloat(value) : value;
}

export function abs(given: number): number {
  const value = +given;
  if (isHeldAsFloat(value)) return absFloat(value);
  return value < 0 ? 0 - value : value;
}

export function sign(given: number): number {
  const value = +given;
  if (value > 0) return 1;
  return value < 0 ? -1 : value;
}
