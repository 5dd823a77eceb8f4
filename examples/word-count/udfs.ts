import type { Int } from "udfc";

/**
 * Counts the words of a text.
 * @udf
 */
export function wordCount(text: string): Int {
  return text.split(" ").filter((word) => word !== "").length;
}
