// `Math.min` and `Math.max`. The overloads repeat their comparisons because a helper would be
// shared by every caller, and would mix the callers' ranges.
import { isHeldAsFloat, isHeldAsInteger } from "../intrinsics.js";

/** @rust math::min */
declare function minFloat(left: number, right: number): number;
/** @rust math::max */
declare function maxFloat(left: number, right: number): number;

export function min$2(first: number, second: number): number {
  const left = +first;
  const right = +second;
  if (isHeldAsInteger(left) && isHeldAsInteger(right)) return left < right ? left : right;
  return isHeldAsFloat(left) || isHeldAsFloat(right) ? minFloat(left, right) : NaN;
}

export function max$2(first: number, second: number): number {
  const left = +first;
  const right = +second;
  if (isHeldAsInteger(left) && isHeldAsInteger(right)) return left > right ? left : right;
  return isHeldAsFloat(left) || isHeldAsFloat(right) ? maxFloat(left, right) : NaN;
}

export function min$3(first: number, second: number, third: number): number {
  const left = +first;
  const middle = +second;
  const right = +third;
  if (isHeldAsFloat(left) || isHeldAsFloat(middle) || isHeldAsFloat(right))
    return minFloat(minFloat(left, middle), right);
  if (!(isHeldAsInteger(left) && isHeldAsInteger(middle) && isHeldAsInteger(right))) return NaN;
  const least = left < middle ? left : middle;
  return least < right ? least : right;
}

export function max$3(first: number, second: number, third: number): number {
  const left = +first;
  const middle = +second;
  const right = +third;
  if (isHeldAsFloat(left) || isHeldAsFloat(middle) || isHeldAsFloat(right))
    return maxFloat(maxFloat(left, middle), right);
  if (!(isHeldAsInteger(left) && isHeldAsInteger(middle) && isHeldAsInteger(right))) return NaN;
  const most = left > middle ? left : middle;
  return most > right ? most : right;
}

export function min(...values: number[]): number {
  let least = Infinity;
  for (const value of values) least = minFloat(least, value);
  return least;
}

export function max(...values: number[]): number {
  let most = -Infinity;
  for (const value of values) most = maxFloat(most, value);
  return most;
}
