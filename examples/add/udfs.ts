import type { Int } from "udfc";

/**
 * Adds two integers. A sum that does not fit an `Int` is an error, and never wraps around.
 * `add` is a reserved word of CQL, so the database gets another name.
 * @udf add_ints
 */
export function add(left: Int, right: Int): Int {
  return left + right;
}
