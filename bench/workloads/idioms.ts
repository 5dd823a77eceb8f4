// Ways of writing that are common in JavaScript, and that a simple compiler would make slow.
import type { Int } from "udfc";

/** @udf */
export function passesLuhn(card: string): boolean {
  const sum = [...card]
    .reverse()
    .map(Number)
    .map((digit, index) => (index % 2 === 1 ? digit * 2 : digit))
    .reduce((total, value) => total + (value > 9 ? value - 9 : value), 0);
  return sum % 10 === 0;
}

/** @udf */
export function slug(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
}

/** @udf */
export function commonSubsequence(left: string, right: string): Int {
  const table: number[][] = Array.from({ length: left.length + 1 }, () =>
    new Array(right.length + 1).fill(0),
  );
  for (let row = 1; row <= left.length; row++) {
    for (let column = 1; column <= right.length; column++) {
      table[row][column] =
        left[row - 1] === right[column - 1]
          ? table[row - 1][column - 1] + 1
          : Math.max(table[row - 1][column], table[row][column - 1]);
    }
  }
  return table[left.length][right.length];
}

/** @udf */
export function rot13(text: string): string {
  let rotated = "";
  for (const character of text) {
    const code = character.charCodeAt(0);
    if (character >= "a" && character <= "z") {
      rotated += String.fromCharCode(((code - 97 + 13) % 26) + 97);
    } else if (character >= "A" && character <= "Z") {
      rotated += String.fromCharCode(((code - 65 + 13) % 26) + 65);
    } else {
      rotated += character;
    }
  }
  return rotated;
}

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value >>> 0;
});

/** @udf */
export function crc32(text: string): Int {
  let crc = 0xffffffff;
  for (const byte of new TextEncoder().encode(text)) {
    crc = CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  }
  return ~crc;
}

/** @udf */
export function addressAsNumber(address: string): number {
  return address.split(".").reduce((total, part) => total * 256 + parseInt(part, 10), 0);
}

/** @udf */
export function hash64(bytes: Uint8Array): bigint {
  let hash = 0xcbf29ce484222325n;
  for (const byte of bytes) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return BigInt.asIntN(64, hash);
}

/** @udf */
export function topThree(scores: Int[]): Int[] {
  return scores.sort((left, right) => right - left).slice(0, 3);
}
