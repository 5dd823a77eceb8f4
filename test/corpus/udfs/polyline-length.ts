const radians = (degrees: number) => (degrees * Math.PI) / 180;

function decode(encoded: string) {
  const points = [];
  let index = 0;
  const next = () => {
    let result = 0,
      shift = 0,
      chunk;
    do {
      chunk = encoded.charCodeAt(index++) - 63;
      result |= (chunk & 0x1f) << shift;
      shift += 5;
    } while (chunk >= 0x20);
    return result & 1 ? ~(result >> 1) : result >> 1;
  };
  for (let lat = 0, lng = 0; index < encoded.length;) {
    points.push({ lat: (lat += next()) / 1e5, lng: (lng += next()) / 1e5 });
  }
  return points;
}

/**
 * The length in metres of a route in the encoded polyline format.
 * @udf
 */
export function polylineLength(encoded: string): number {
  const { sin, cos, asin, sqrt } = Math;
  const legs = decode(encoded).flatMap((to, i, all) => {
    if (i == 0) return [];
    const from = all[i - 1];
    const h =
      sin(radians(to.lat - from.lat) / 2) ** 2 +
      cos(radians(from.lat)) * cos(radians(to.lat)) * sin(radians(to.lng - from.lng) / 2) ** 2;
    return 2 * 6_371_000 * asin(sqrt(h));
  });
  return Math.round(legs.reduce((a, b) => a + b, 0));
}
