import { toInteger } from "../intrinsics.js";

/** A value as a `Uint8ClampedArray` stores it: a half goes to the even neighbour. */
export function toClampedByte(value: unknown): number {
  const number = +(value as number);
  if (number >= 255) return 255;
  if (!(number > 0)) return 0;
  const whole = toInteger(number);
  const fraction = number - whole;
  const roundsUp = fraction > 0.5 || (fraction === 0.5 && (whole & 1) === 1);
  return (roundsUp ? whole + 1 : whole) & 255;
}
