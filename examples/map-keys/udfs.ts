import type { Int } from "udfc";

/**
 * The keys of a map.
 * @udf
 */
export function mapKeys(scores: Map<string, Int>): string[] {
  return [...scores.keys()];
}
