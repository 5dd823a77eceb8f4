import type { Int } from "udfc";

/**
 * The nth Fibonacci number. The 92nd is the last that fits 64 bits.
 * @udf
 */
export function fibonacci(n: Int): bigint {
  if (n < 0) throw new RangeError("n must not be negative");
  let [current, next] = [0n, 1n];
  for (let step = 0; step < n; step++) [current, next] = [next, current + next];
  return current;
}
