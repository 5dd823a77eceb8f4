// Geometry and maps.
import type { Int } from "udfc";

const COMPASS_POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;

/** @udf */
export function compassHeading(
  fromLatitude: number,
  fromLongitude: number,
  toLatitude: number,
  toLongitude: number,
): string {
  const from = toRadians(fromLatitude);
  const to = toRadians(toLatitude);
  const across = toRadians(toLongitude - fromLongitude);
  const east = Math.sin(across) * Math.cos(to);
  const north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(across);
  const bearing = ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
  return `${bearing.toFixed(1)}° ${COMPASS_POINTS[Math.round(bearing / 45) % 8]}`;
}

/**
 * The indexes of the points that Douglas and Peucker's method keeps.
 * @udf
 */
export function simplifyTrack(xs: number[], ys: number[], tolerance: number): Int[] {
  function keptBetween(first: number, last: number): number[] {
    const width = xs[last] - xs[first];
    const height = ys[last] - ys[first];
    const length = Math.sqrt(width * width + height * height);
    let farthest = first;
    let greatest = tolerance;
    for (let index = first + 1; index < last; index++) {
      const area = width * (ys[index] - ys[first]) - height * (xs[index] - xs[first]);
      const distance = Math.abs(area) / length;
      if (distance > greatest) {
        farthest = index;
        greatest = distance;
      }
    }
    if (farthest === first) return [];
    return [...keptBetween(first, farthest), farthest, ...keptBetween(farthest, last)];
  }
  if (xs.length < 2) return xs.map((_, index) => index);
  return [0, ...keptBetween(0, xs.length - 1), xs.length - 1];
}
