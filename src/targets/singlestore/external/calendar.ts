// Dates and times, between SQL's text and the integers of ROWDAT_1. Whether a value is on the
// calendar is checked later, the same for both formats.

/** The fields of a DATETIME below its year, from the high end, with their widths in bits. */
const DATETIME_BITS = [4n, 5n, 5n, 6n, 6n, 20n];

function padded(value: bigint | undefined, width: number): string {
  return String(value).padStart(width, "0");
}

export function unpackDateTime(packed: bigint): string {
  const fields: bigint[] = [];
  let year = packed;
  for (const bits of DATETIME_BITS.toReversed()) {
    fields.unshift(year & ((1n << bits) - 1n));
    year >>= bits;
  }
  const [month, day, hour, minute, second] = fields.map((field) => padded(field, 2));
  return `${padded(year, 4)}-${month}-${day} ${hour}:${minute}:${second}.${padded(fields[5], 6)}`;
}

/** `text` has six decimals. */
export function packDateTime(text: string): bigint {
  const [year = 0n, ...fields] = text.split(/\D/).map(BigInt);
  return DATETIME_BITS.reduce(
    (packed, bits, index) => (packed << bits) | (fields[index] ?? 0n),
    year,
  );
}

export function unpackDate(packed: bigint): string {
  return padded(packed, 8).replace(/(..)(..)$/, "-$1-$2");
}

export function unpackTime(packed: bigint): string {
  if (packed < 0n) return `-${unpackTime(-packed)}`;
  return padded(packed, 12).replace(/(..)(..)(.{6})$/, ":$1:$2.$3");
}

/** A DATE, or a TIME of day with six decimals, is the number that its digits spell. */
export function packDigits(text: string): bigint {
  return BigInt(text.replace(/\D/g, ""));
}
