import { toInteger } from "../intrinsics.js";

/** In bytes. The name is a constant, so this is one too. */
export function elementSize(kind: string | undefined): number {
  if (kind === "Int8Array" || kind === "Uint8Array" || kind === "Uint8ClampedArray") return 1;
  if (kind === "Int16Array" || kind === "Uint16Array") return 2;
  return kind === "Int32Array" || kind === "Uint32Array" || kind === "Float32Array" ? 4 : 8;
}

/** Node's largest buffer. Memory runs out long before. */
const LONGEST = 2 ** 32;

export function validTypedLength(given: unknown): number {
  const length = toInteger(given);
  if (length < 0 || length > LONGEST) throw new RangeError("Invalid typed array length");
  return length;
}
