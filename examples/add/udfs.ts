import type { Int } from "udfc";

/**
 * Adds two integers. A sum that does not fit an `Int` is an error, and never wraps around.
 * @udf
 */
export function add(left: Int, right: Int): Int {
  return left + right;
}
