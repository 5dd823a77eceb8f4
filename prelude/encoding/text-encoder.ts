import { typedArrayName } from "../intrinsics.js";
import type { Length } from "../native.js";
import { betweenOffsets } from "../string/natives.js";

/** @rust encoding::utf8::encode */
declare function encode(text: string): Uint8Array;
/**
 * @rust encoding::utf8::encode_into
 * @mutates
 */
declare function encodeInto(target: Uint8Array, text: string): Length;

export class TextEncoder {
  get encoding(): string {
    return "utf-8";
  }

  encode(text = ""): Uint8Array {
    return encode(text);
  }

  encodeInto(text: string, target: Uint8Array): { read: number; written: number } {
    if (typeof text !== "string") throw new TypeError('The "src" argument must be of type string.');
    if (typedArrayName(target) !== "Uint8Array")
      throw new TypeError('The "dest" argument must be an instance of Uint8Array.');
    const written = encodeInto(target, text);
    return { read: betweenOffsets(text, 0, written).length, written };
  }

  toString(): string {
    return "[object TextEncoder]";
  }
}
