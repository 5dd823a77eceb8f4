// Encoding and decoding.
import type { Int } from "udfc";

function encodeStep(step: number): string {
  let rest = step < 0 ? ~(step << 1) : step << 1;
  let encoded = "";
  while (rest >= 0x20) {
    encoded += String.fromCharCode((0x20 | (rest & 0x1f)) + 63);
    rest >>= 5;
  }
  return encoded + String.fromCharCode(rest + 63);
}

/** @udf */
export function encodePolyline(latitudes: number[], longitudes: number[]): string {
  let polyline = "";
  let previousLatitude = 0;
  let previousLongitude = 0;
  for (let index = 0; index < latitudes.length; index++) {
    const latitude = Math.round(latitudes[index] * 1e5);
    const longitude = Math.round(longitudes[index] * 1e5);
    polyline += encodeStep(latitude - previousLatitude) + encodeStep(longitude - previousLongitude);
    previousLatitude = latitude;
    previousLongitude = longitude;
  }
  return polyline;
}

/** @udf */
export function decodeVarints(bytes: Uint8Array): Int[] {
  const values: number[] = [];
  let value = 0;
  let shift = 0;
  for (const byte of bytes) {
    value |= (byte & 0x7f) << shift;
    if (byte & 0x80) {
      shift += 7;
    } else {
      values.push(value);
      value = 0;
      shift = 0;
    }
  }
  return values;
}
