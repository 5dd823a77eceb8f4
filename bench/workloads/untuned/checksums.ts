// Checksums and check digits.
import type { Int } from "udfc";

/** @udf */
export function internetChecksum(packet: Uint8Array): Int {
  let sum = 0;
  for (let index = 0; index < packet.length; index += 2) {
    const low = index + 1 < packet.length ? packet[index + 1] : 0;
    sum += (packet[index] << 8) | low;
  }
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return ~sum & 0xffff;
}

const VIN_CHARACTERS = "0123456789.ABCDEFGH..JKLMN.P.R..STUVWXYZ";
const VIN_WEIGHTS = [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2];

/** @udf */
export function isVin(text: string): boolean {
  const vin = text.toUpperCase();
  if (!/^[A-HJ-NPR-Z0-9]{17}$/.test(vin)) return false;
  const sum = VIN_WEIGHTS.reduce(
    (total, weight, index) => total + weight * (VIN_CHARACTERS.indexOf(vin[index]) % 10),
    0,
  );
  return vin[8] === "0123456789X"[sum % 11];
}
