/**
 * Joins a list of texts with commas.
 * @udf
 */
export function joinWithCommas(words: string[]): string {
  return words.join(",");
}
