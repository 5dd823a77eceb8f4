const FNV_OFFSET = 0xcbf29ce484222325n;
const FNV_PRIME = 0x100000001b3n;

function fnv1a(word: string): bigint {
  let hash = FNV_OFFSET;
  for (const char of word) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(char.codePointAt(0)!)) * FNV_PRIME);
  }
  return hash;
}

/** @udf */
export function simhash(text: string): bigint {
  const weights = new Array<number>(64).fill(0);
  for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
    const hash = fnv1a(word);
    for (let bit = 0; bit < 64; bit++) weights[bit] += (hash >> BigInt(bit)) & 1n ? 1 : -1;
  }
  const fingerprint = weights.reduceRight((acc, w) => (acc << 1n) | (w > 0 ? 1n : 0n), 0n);
  return BigInt.asIntN(64, fingerprint);
}
