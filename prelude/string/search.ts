// Searching for text. A needle that is an ASCII literal needs none of the code for split pairs.
import { inherits, isHeldAsCharacter, isKnownAscii, toInteger, unitCode } from "../intrinsics.js";
import {
  between,
  endsWithBytes,
  findByte,
  findLastPosition,
  findOffset,
  findPosition,
  maySplitPair,
  startsWithBytes,
} from "./natives.js";
import { positionOf, within } from "./positions.js";

function isRegExp(value: unknown): boolean {
  return inherits(value, "$split");
}

/** In ASCII, offsets are positions, and no other character can be found. */
function findInAscii(text: string, character: string, start: number): number {
  const code = unitCode(character[0]);
  return code < 0x80 ? findByte(text, code, start) : -1;
}

export function indexOf(this: string, search: unknown, position?: number): number {
  const needle = `${search}`;
  const start = position === undefined ? 0 : within(toInteger(position), this.length);
  if (isKnownAscii(this) && isHeldAsCharacter(needle)) return findInAscii(this, needle, start);
  return isKnownAscii(needle) ? findPosition(this, needle, start) : positionOf(this, needle, start);
}

export function lastIndexOf(this: string, search: unknown, position?: number): number {
  const needle = `${search}`;
  const given = +(position as number);
  const start = given === given ? within(toInteger(given), this.length) : this.length;
  return findLastPosition(this, needle, start);
}

export function includes(this: string, search: unknown, position?: number): boolean {
  if (isRegExp(search))
    throw new TypeError(
      "First argument to String.prototype.includes must not be a regular expression",
    );
  const needle = `${search}`;
  const text = position === undefined ? this : between(this, toInteger(position), this.length);
  if (isKnownAscii(text) && isHeldAsCharacter(needle)) return findInAscii(text, needle, 0) >= 0;
  if (isKnownAscii(needle) || !maySplitPair(needle)) return findOffset(text, needle, 0) >= 0;
  return positionOf(text, needle, 0) >= 0;
}

export function startsWith(this: string, search: unknown, position?: number): boolean {
  if (isRegExp(search))
    throw new TypeError(
      "First argument to String.prototype.startsWith must not be a regular expression",
    );
  const needle = `${search}`;
  const text = position === undefined ? this : between(this, toInteger(position), this.length);
  if (isKnownAscii(needle) || !maySplitPair(needle)) return startsWithBytes(text, needle);
  return between(text, 0, needle.length) === needle;
}

export function endsWith(this: string, search: unknown, end?: number): boolean {
  if (isRegExp(search))
    throw new TypeError(
      "First argument to String.prototype.endsWith must not be a regular expression",
    );
  const needle = `${search}`;
  const text = end === undefined ? this : between(this, 0, toInteger(end));
  if (isKnownAscii(needle) || !maySplitPair(needle)) return endsWithBytes(text, needle);
  return between(text, text.length - needle.length, text.length) === needle;
}
