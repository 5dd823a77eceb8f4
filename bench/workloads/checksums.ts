// Checksums and check digits.
import type { Int } from "udfc";

/** @udf */
export function adler32(bytes: Uint8Array): Int {
  let low = 1;
  let high = 0;
  for (let index = 0; index < bytes.length; index++) {
    low = (low + bytes[index]) % 65521;
    high = (high + low) % 65521;
  }
  return (high << 16) | low;
}

/** @udf */
export function isIsbn(text: string): boolean {
  const digits = text.replace(/-/g, "");
  if (!/^\d{13}$/.test(digits)) return false;
  let sum = 0;
  for (let index = 0; index < 13; index++) sum += Number(digits[index]) * (index % 2 ? 3 : 1);
  return sum % 10 === 0;
}

/** @udf */
export function bucketOf(key: string, buckets: Int): Int {
  let hash = 0;
  for (let index = 0; index < key.length; index++) {
    hash = ((hash << 5) - hash + key.charCodeAt(index)) | 0;
  }
  return Math.abs(hash) % buckets;
}

/** @udf */
export function nmeaChecksum(sentence: string): string {
  const body = sentence.slice(1, sentence.indexOf("*"));
  const sum = body.split("").reduce((total, character) => total ^ character.charCodeAt(0), 0);
  return sum.toString(16).toUpperCase().padStart(2, "0");
}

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
