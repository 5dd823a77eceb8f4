const EARTH_RADIUS_KILOMETRES = 6371.0088;

function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

/**
 * The great-circle distance between two places, in kilometres.
 * @udf
 */
export function haversine(
  fromLatitude: number,
  fromLongitude: number,
  toLatitude: number,
  toLongitude: number,
): number {
  const north = Math.sin(radians(toLatitude - fromLatitude) / 2);
  const east = Math.sin(radians(toLongitude - fromLongitude) / 2);
  const narrowing = Math.cos(radians(fromLatitude)) * Math.cos(radians(toLatitude));
  const halfChord = Math.sqrt(north * north + narrowing * east * east);
  return 2 * EARTH_RADIUS_KILOMETRES * Math.asin(Math.min(1, halfChord));
}
