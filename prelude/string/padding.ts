// Repeating and padding.
import { isKnownAscii, toInteger } from "../intrinsics.js";
import type { Length, Uint8 } from "../native.js";
import { isMessageRead } from "../number/messages.js";
import { between, repeated } from "./natives.js";

/** @rust string::pad_start */
declare function padWithByte(text: string, byte: Uint8, count: Length): string;

/** The length of V8's longest string. */
const LONGEST = 2 ** 29 - 24;

export function repeat(this: string, given: number): string {
  const count = +given;
  if (count <= -1 || count === Infinity) {
    if (isMessageRead()) throw new RangeError(`Invalid count value: ${given}`);
    throw new RangeError("Invalid count value");
  }
  if (toInteger(count) * this.length > LONGEST) throw new RangeError("Invalid string length");
  return repeated(this, count);
}

function padding(text: string, length: number, given: unknown): string {
  if (length <= text.length) return "";
  const filler = given === undefined ? " " : `${given}`;
  if (filler === "") return "";
  if (length > LONGEST) throw new RangeError("Invalid string length");
  const missing = length - text.length;
  if (filler.length === 1) return repeated(filler, missing);
  return between(repeated(filler, missing / filler.length + 1), 0, missing);
}

export function padStart(this: string, length: number, filler?: string): string {
  const wanted = toInteger(length);
  const given = filler === undefined ? " " : filler;
  if (!isKnownAscii(given) || given.length !== 1) return padding(this, wanted, filler) + this;
  if (wanted <= this.length) return this;
  if (wanted > LONGEST) throw new RangeError("Invalid string length");
  return padWithByte(this, given.charCodeAt(0), wanted - this.length);
}

export function padEnd(this: string, length: number, filler?: string): string {
  return this + padding(this, toInteger(length), filler);
}
