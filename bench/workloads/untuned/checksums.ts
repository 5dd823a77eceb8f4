// Checksums and check digits.
import type { Int } from "udfc";

/** @udf */
export function isIban(text: string): boolean {
  const iban = text.replaceAll(" ", "").toUpperCase();
  if (!/^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$/.test(iban)) return false;
  let remainder = 0;
  for (const character of iban.slice(4) + iban.slice(0, 4)) {
    const value = parseInt(character, 36);
    remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
  }
  return remainder === 1;
}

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
