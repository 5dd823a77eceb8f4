// Encoding and decoding.
import type { Int } from "udfc";

/** @udf */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const BASE62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** @udf */
export function shortCode(id: Int): string {
  let code = "";
  let rest = id;
  do {
    code = BASE62[rest % 62] + code;
    rest = Math.floor(rest / 62);
  } while (rest > 0);
  return code;
}

/** @udf */
export function runLengths(text: string): string {
  let encoded = "";
  let index = 0;
  while (index < text.length) {
    let run = 1;
    while (text[index + run] === text[index]) run++;
    encoded += run > 1 ? run + text[index] : text[index];
    index += run;
  }
  return encoded;
}

const NUMERALS: [number, string][] = [
  [1000, "M"],
  [900, "CM"],
  [500, "D"],
  [400, "CD"],
  [100, "C"],
  [90, "XC"],
  [50, "L"],
  [40, "XL"],
  [10, "X"],
  [9, "IX"],
  [5, "V"],
  [4, "IV"],
  [1, "I"],
];

/** @udf */
export function toRoman(year: Int): string {
  let roman = "";
  let rest = year;
  for (const [value, numeral] of NUMERALS) {
    while (rest >= value) {
      roman += numeral;
      rest -= value;
    }
  }
  return roman;
}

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
