// Percent-encoding, as each part of a URL needs it. Controls and all that is not ASCII are always encoded.
import { TextEncoder } from "../encoding/text-encoder.js";

export const IN_OPAQUE = "";
export const IN_FRAGMENT = ' "<>`';
export const IN_QUERY = ' "#<>';
export const IN_SPECIAL_QUERY = " \"#<>'";
export const IN_PATH = ' "#<>?`{}';
export const IN_USER = ' "#<>?`{}/:;=@[\\]^|';

const DIGITS = "0123456789ABCDEF";

export function escapePart(text: string, reserved: string): string {
  let escaped = "";
  for (const character of text) {
    if (character >= " " && character <= "~" && !reserved.includes(character)) {
      escaped += character;
      continue;
    }
    for (const byte of new TextEncoder().encode(character))
      escaped += `%${DIGITS.charAt(byte >> 4)}${DIGITS.charAt(byte & 15)}`;
  }
  return escaped;
}

/** The position of the first of these characters, or the length. */
export function firstOf(text: string, characters: string): number {
  let position = 0;
  while (position < text.length && !characters.includes(text.charAt(position))) position++;
  return position;
}
