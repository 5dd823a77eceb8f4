import type { Int } from "udfc";

const rotl = (x: number, r: number) => (x << r) | (x >>> (32 - r));
const scramble = (k: number) => Math.imul(rotl(Math.imul(k, 0xcc9e2d51), 15), 0x1b873593);

function murmur3(key: string, seed = 0): number {
  const bytes = new TextEncoder().encode(key);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let h = seed;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    h = (Math.imul(rotl(h ^ scramble(view.getUint32(i, true)), 13), 5) + 0xe6546b64) | 0;
  }
  let k = 0;
  for (let j = bytes.length - 1; j >= i; j--) k = (k << 8) | bytes[j];
  h ^= scramble(k) ^ bytes.length;
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return (h ^ (h >>> 16)) >>> 0;
}

/** @udf */
export function murmurBucket(experiment: string, userId: bigint, buckets: Int): Int {
  return murmur3(`${experiment}:${userId}`) % buckets;
}
