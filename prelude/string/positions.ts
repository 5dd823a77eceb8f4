import { findAmongUnits, findPosition, maySplitPair } from "./natives.js";

/** An integer, held between 0 and the length. */
export function within(position: number, length: number): number {
  if (position < 0) return 0;
  return position < length ? position : length;
}

/** The first match of any needle at or after `start`, which is within the length, or -1. */
export function positionOf(text: string, needle: string, start: number): number {
  return maySplitPair(needle)
    ? findAmongUnits(text, needle, start)
    : findPosition(text, needle, start);
}
