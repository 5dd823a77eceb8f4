// The values that JSON has no exact form for, where an array or a record travels as JSON.

/** JSON has no NaN or infinity, so they are strings. */
export function printDouble(value: number): string {
  if (value === 0) return 1 / value < 0 ? "-0" : "0";
  return Number.isFinite(value) ? `${value}` : `"${value}"`;
}

/** With the fewest digits that give the same float, as the server prints one. */
export function printFloat(value: number): string {
  const float = Math.fround(value);
  for (let digits = 1; digits <= 9 && float !== 0; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return printDouble(short);
  }
  return printDouble(float);
}

export function readDouble(json: unknown): unknown {
  if (json === "NaN") return NaN;
  if (json === "Infinity") return Infinity;
  return json === "-Infinity" ? -Infinity : json;
}

/** A number past 2^53 has lost digits already, so such an integer must come as a string. */
export function readInteger(json: unknown): bigint | undefined {
  if (typeof json === "number") return Number.isSafeInteger(json) ? BigInt(json) : undefined;
  if (typeof json !== "string" || json === "" || json === "-") return undefined;
  for (let index = json.startsWith("-") ? 1 : 0; index < json.length; index++) {
    if (digitOf(json.charCodeAt(index)) > 9) return undefined;
  }
  return BigInt(json);
}

/** 16 for what is no digit. */
function digitOf(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const lower = unit | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x61 + 10 : 16;
}

export function printBytes(bytes: Uint8Array): string {
  const digits = "0123456789ABCDEF";
  let text = '"';
  for (const byte of bytes) text = text + digits.charAt(byte >> 4) + digits.charAt(byte & 15);
  return `${text}"`;
}

export function readBytes(json: unknown): Uint8Array | undefined {
  if (typeof json !== "string" || json.length % 2 !== 0) return undefined;
  const bytes = new Uint8Array(json.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    const high = digitOf(json.charCodeAt(2 * index));
    const low = digitOf(json.charCodeAt(2 * index + 1));
    if (high > 15 || low > 15) return undefined;
    bytes[index] = high * 16 + low;
  }
  return bytes;
}
