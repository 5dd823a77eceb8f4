import type { Int } from "udfc";

/**
 * Raises an integer to a power, by repeated squaring.
 * @udf
 */
export function powerOf(base: Int, exponent: Int): Int {
  if (exponent < 0) throw new RangeError("the exponent must not be negative");
  let result = 1;
  for (let factor = base, rest = exponent; rest > 0; rest >>= 1, factor *= factor) {
    if (rest & 1) result *= factor;
  }
  return result;
}
