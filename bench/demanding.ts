// Functions that put ScyllaDB's limits on memory to the test.
import type { Int } from "udfc";

/** @udf */
export function makeGarbage(kilobytes: Int): Int {
  let total = 0;
  for (let turn = 0; turn < kilobytes; turn++) total += `${turn}`.padEnd(1000, "x").length;
  return total;
}

/** @udf */
export function matchAnyPattern(text: string, pattern: string, flags: string): string | null {
  return new RegExp(pattern, flags).exec(text)?.[0] ?? null;
}
