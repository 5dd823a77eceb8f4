// `localeCompare` in Unicode's default order, which is Node's in English: by letters, then by
// accents, then by case.
import { failUnsupported, refuse } from "../intrinsics.js";
import {
  ACCENT_BITS,
  CASE_BITS,
  letterOf,
  LETTERS_END,
  secondLetterOf,
  SIGNS_END,
  SIGNS_START,
  UNKNOWN,
} from "./weights.js";

/** @precomputed collation/in-node.ts */
declare function collationWeights(): number[];

const WEIGHTS = collationWeights();

function weightsOf(text: string): number[] {
  const all: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isSign = code >= SIGNS_START && code < SIGNS_END;
    const place = isSign ? code - SIGNS_START + LETTERS_END : code < LETTERS_END ? code : -1;
    const weights = WEIGHTS[place] ?? UNKNOWN;
    if (weights === UNKNOWN)
      failUnsupported("`localeCompare` of combining marks, or beyond Latin, Greek and Cyrillic,");
    if (weights !== 0) all.push(weights);
  }
  return all;
}

function lettersOf(all: readonly number[]): number[] {
  const letters: number[] = [];
  for (const weights of all) {
    letters.push(letterOf(weights));
    if (secondLetterOf(weights) !== 0) letters.push(secondLetterOf(weights));
  }
  return letters;
}

function compareBits(left: readonly number[], right: readonly number[], bits: number): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const difference = (left[index] & bits) - (right[index] & bits);
    if (difference !== 0) return Math.sign(difference);
  }
  return Math.sign(left.length - right.length);
}

/** The accents and case of a ligature are ranked only against those of the same one. */
function requireSameLigatures(left: readonly number[], right: readonly number[]): void {
  if (compareBits(left, right, ~(ACCENT_BITS | CASE_BITS)) !== 0)
    failUnsupported("`localeCompare` of texts that differ only as `ß` and `ss` do");
}

export function localeCompare(
  this: string,
  other: unknown,
  locales?: unknown,
  options?: unknown,
): number {
  if (locales !== undefined || options !== undefined)
    refuse("localeCompare(text, locales, options)", "a module has only the default order");
  const otherText = `${other}`;
  if (this === otherText) return 0;
  const [left, right] = [weightsOf(this), weightsOf(otherText)];
  const byLetters = compareBits(lettersOf(left), lettersOf(right), -1);
  if (byLetters !== 0) return byLetters;
  requireSameLigatures(left, right);
  return compareBits(left, right, ACCENT_BITS) || compareBits(left, right, CASE_BITS);
}
