// What the benchmark runs, as someone would write it without a thought for the compiler.
import type { Int, Vector } from "udfc";

/** @udf */
export function add(left: Int, right: Int): Int {
  return left + right;
}

/** @udf */
export function joinWithCommas(words: string[]): string {
  return words.join(",");
}

/** @udf */
export function wordCount(text: string): Int {
  return text.split(" ").filter((word) => word !== "").length;
}

/** @udf */
export function mapKeys(counts: Map<string, Int>): string[] {
  return [...counts.keys()];
}

export interface Route {
  origin: string;
  destination: string;
  miles: Int;
}

/** @udf */
export function reverseRoute(route: Route): Route {
  return { origin: route.destination, destination: route.origin, miles: route.miles };
}

/** @udf */
export function orUnknown(name: string | null): string {
  return name ?? "unknown";
}

export interface Mean {
  sum: number;
  count: Int;
}

/** @udf */
export function meanStep(state: Mean, value: number): Mean {
  return { sum: state.sum + value, count: state.count + 1 };
}

/** @udf */
export function editDistance(left: string, right: string): Int {
  let previous = Array.from({ length: right.length + 1 }, (_, column) => column);
  let current = [...previous];
  for (let row = 1; row <= left.length; row++) {
    current[0] = row;
    for (let column = 1; column <= right.length; column++) {
      const cost = left[row - 1] === right[column - 1] ? 0 : 1;
      current[column] = Math.min(
        previous[column] + 1,
        current[column - 1] + 1,
        previous[column - 1] + cost,
      );
    }
    [previous, current] = [current, previous];
  }
  return previous[right.length];
}

/**
 * FNV-1a.
 * @udf
 */
export function hash32(bytes: Uint8Array): Int {
  let hash = 0x811c9dc5;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash | 0;
}

const EARTH_RADIUS_KILOMETRES = 6371;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** @udf */
export function haversine(
  fromLatitude: number,
  fromLongitude: number,
  toLatitude: number,
  toLongitude: number,
): number {
  const north = Math.sin(((toLatitude - fromLatitude) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((toLongitude - fromLongitude) * RADIANS_PER_DEGREE) / 2);
  const shrink =
    Math.cos(fromLatitude * RADIANS_PER_DEGREE) * Math.cos(toLatitude * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_KILOMETRES * Math.asin(Math.sqrt(north * north + shrink * east * east));
}

/** @udf */
export function cosine(left: Vector<768, "F32">, right: Vector<768, "F32">): number {
  let [dot, leftSquares, rightSquares] = [0, 0, 0];
  for (let index = 0; index < left.length; index++) {
    dot += left[index] * right[index];
    leftSquares += left[index] * left[index];
    rightSquares += right[index] * right[index];
  }
  return dot / Math.sqrt(leftSquares * rightSquares);
}

/** @udf */
export function jsonField(document: string, key: string): string {
  const value = JSON.parse(document)[key];
  return typeof value === "string" ? value : "";
}

/** @udf */
export function regexExtract(line: string): string {
  return /[a-z0-9._]+@([a-z0-9-]+\.[a-z.]+)/.exec(line)?.[1] ?? "";
}
