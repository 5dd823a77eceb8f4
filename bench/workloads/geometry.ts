// Geometry and maps.
import type { Int } from "udfc";

const BASE32 = "0123456789bcdefghjkmnpqrstuvwxyz";

/** @udf */
export function geohash(latitude: number, longitude: number, precision: Int): string {
  const latitudes = [-90, 90];
  const longitudes = [-180, 180];
  let hash = "";
  let digit = 0;
  for (let bit = 0; hash.length < precision; bit++) {
    const range = bit % 2 === 0 ? longitudes : latitudes;
    const middle = (range[0] + range[1]) / 2;
    const isHigh = (bit % 2 === 0 ? longitude : latitude) >= middle;
    range[isHigh ? 0 : 1] = middle;
    digit = (digit << 1) | (isHigh ? 1 : 0);
    if (bit % 5 === 4) {
      hash += BASE32[digit];
      digit = 0;
    }
  }
  return hash;
}

/** @udf */
export function polygonArea(xs: number[], ys: number[]): number {
  let twice = 0;
  for (let index = 0; index < xs.length; index++) {
    const next = (index + 1) % xs.length;
    twice += xs[index] * ys[next] - xs[next] * ys[index];
  }
  return Math.abs(twice) / 2;
}

/** @udf */
export function nearestPoint(xs: number[], ys: number[], x: number, y: number): Int {
  const points = xs.map((each, index) => ({ x: each, y: ys[index] }));
  let nearest = -1;
  let least = Infinity;
  points.forEach((point, index) => {
    const distance = Math.hypot(point.x - x, point.y - y);
    if (distance < least) {
      least = distance;
      nearest = index;
    }
  });
  return nearest;
}

/** @udf */
export function mapTile(latitude: number, longitude: number, zoom: Int): string {
  const tiles = 2 ** zoom;
  const radians = (latitude * Math.PI) / 180;
  const x = Math.floor(((longitude + 180) / 360) * tiles);
  const y = Math.floor(
    ((1 - Math.log(Math.tan(radians) + 1 / Math.cos(radians)) / Math.PI) / 2) * tiles,
  );
  return `${zoom}/${x}/${y}`;
}

/** @udf */
export function isInsidePolygon(xs: number[], ys: number[], x: number, y: number): boolean {
  let isInside = false;
  for (let index = 0, previous = xs.length - 1; index < xs.length; previous = index++) {
    if (ys[index] > y === ys[previous] > y) continue;
    const share = (y - ys[index]) / (ys[previous] - ys[index]);
    if (x < xs[index] + share * (xs[previous] - xs[index])) isInside = !isInside;
  }
  return isInside;
}
