// How the weights of a character are packed into one number, for both sides of the table.

/** Latin, Greek and Cyrillic, and then general punctuation and currency signs. */
export const LETTERS_END = 0x500;
export const SIGNS_START = 0x2000;
export const SIGNS_END = 0x20c0;

/** The weights of a character that needs more than the table can say. */
export const UNKNOWN = -1;

/** From the top: the letter, a second one as in `æ`, the accent, and the case. Zero is ignored. */
export function pack(letter: number, second: number, accent: number, form: number): number {
  return (letter << 20) | (second << 10) | (accent << 4) | form;
}

export function letterOf(weights: number): number {
  return weights >> 20;
}

export function secondLetterOf(weights: number): number {
  return (weights >> 10) & 0x3ff;
}

export const ACCENT_BITS = 0x3f0;
export const CASE_BITS = 0xf;
