import type { Aggregate } from "udfc";

/** 2^10 registers give a standard error of about 3%. */
const INDEX_BITS = 10;
const REGISTERS = 1 << INDEX_BITS;
const BIAS = 0.7213 / (1 + 1.079 / REGISTERS);

/** FNV-1a, then MurmurHash3's finaliser, so that every bit depends on every character. */
function hash(text: string): number {
  let bits = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    bits = Math.imul(bits ^ text.charCodeAt(index), 0x01000193);
  }
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/**
 * Estimates the number of distinct texts with HyperLogLog, in 1 KiB of state.
 * @aggregate
 */
export const distinctCount: Aggregate<Uint8Array, [text: string], bigint> = {
  init: () => new Uint8Array(REGISTERS),

  step(registers, text) {
    const bits = hash(text);
    const index = bits >>> (32 - INDEX_BITS);
    const rank = Math.min(Math.clz32(bits << INDEX_BITS), 32 - INDEX_BITS) + 1;
    registers[index] = Math.max(registers[index], rank);
    return registers;
  },

  merge: (left, right) => left.map((rank, index) => Math.max(rank, right[index])),

  finish(registers) {
    let sum = 0;
    let empty = 0;
    for (const rank of registers) {
      sum += 1 / (1 << rank);
      if (rank === 0) empty++;
    }
    const estimate = (BIAS * REGISTERS * REGISTERS) / sum;
    // With few values, counting the empty registers is more accurate.
    const isSmall = estimate <= 2.5 * REGISTERS && empty > 0;
    return BigInt(Math.round(isSmall ? REGISTERS * Math.log(REGISTERS / empty) : estimate));
  },
};
