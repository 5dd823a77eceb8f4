// Geometry and maps.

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
