import type { Int } from "udfc";

/**
 * The Levenshtein distance: the fewest insertions, deletions and substitutions between two texts.
 * @udf
 */
export function editDistance(source: string, target: string): Int {
  const distances = new Int32Array(target.length + 1);
  for (let column = 0; column <= target.length; column++) distances[column] = column;
  for (let row = 1; row <= source.length; row++) {
    let diagonal = distances[0];
    distances[0] = row;
    for (let column = 1; column <= target.length; column++) {
      const above = distances[column];
      const substitution = diagonal + (source[row - 1] === target[column - 1] ? 0 : 1);
      distances[column] = Math.min(above + 1, distances[column - 1] + 1, substitution);
      diagonal = above;
    }
  }
  return distances[target.length];
}
