// Random regular expressions and texts, over few enough characters that they often match.
import fc from "fast-check";

const RUNS = Number(process.env["UDFC_FUZZ_RUNS"] ?? 1);

/** `UDFC_FUZZ_RUNS` multiplies the number of samples. */
export function sample<Value>(values: fc.Arbitrary<Value>, count: number, seed: number): Value[] {
  return fc.sample(values, { seed, numRuns: count * RUNS });
}

const oneOf = (...words: string[]) => fc.constantFrom(...words);
const wordsOf = (text: string) => oneOf(...text.trim().split(/\s+/));
const joined = (parts: fc.Arbitrary<string>, minLength: number, maxLength: number, glue = "") =>
  fc.array(parts, { minLength, maxLength, size: "max" }).map((items) => items.join(glue));
const weighted = (...choices: [number, fc.Arbitrary<string>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const common = oneOf(..."aaabbc1 -");
const rare = oneOf(..."ABkKsS_@\néÉſ\u212aßẞσςΣǅ€\u2028😀😁𐐀𐐨", "\ud83d", "\ude00");
const letter = weighted([4, common], [1, rare]);
const escape = wordsOf(String.raw`
  \d \D \w \W \s \S \n \x61 \u00e9 \ud83d \ude00 \ud83d\ude00 \cJ \. \p{L} \P{Ll} \p{Lu}`);
const span = wordsOf("a-c A-Z 0-9 b-é À-ÿ α-ω j-t \\0-a");
const set = fc
  .tuple(oneOf("", "", "^"), joined(fc.oneof(letter, escape, span), 0, 3))
  .map(([negation, members]) => `[${negation}${members}]`);
const quantifier = wordsOf("* + ? * + *? +? ?? {2} {0} {1,} {2,} {0,2} {1,3} {1,2}? {2,}?");

function alternatives(depth: number): fc.Arbitrary<string> {
  const single = weighted([6, letter], [2, escape], [2, set], [1, oneOf(".")]);
  const inside = (openings: string) =>
    depth === 0
      ? single
      : fc.tuple(wordsOf(openings), alternatives(depth - 1)).map((parts) => `${parts.join("")})`);
  const atom = weighted([8, single], [4, inside("( ( ( (?: (?: (?<x>")], [1, wordsOf("\\1 \\2")]);
  const term = weighted(
    [6, atom],
    [5, fc.tuple(atom, quantifier).map((parts) => parts.join(""))],
    [1, wordsOf("^ $ \\b \\B")],
    [1, inside("(?= (?! (?<= (?<!")],
  );
  const sequence = joined(term, depth === 2 ? 1 : 0, 3);
  return weighted([3, sequence], [1, joined(sequence, 2, 3, "|")]);
}

export const flags = fc.subarray([..."dgimsuy"]).map((chosen) => chosen.join(""));

function isValid([source, chosen]: [string, string]): boolean {
  try {
    return Boolean(new RegExp(source, chosen));
  } catch {
    return false;
  }
}

export const validPattern = fc.tuple(alternatives(2), flags).filter(isValid);

/** A listed limit of patterns built at run time. */
const WIDE_GROUP_NAME = /[?k]<[^>]*(😀|\\u\{110000)/;

/** Pieces of syntax in any order, most of which Node rejects or reads by Annex B. */
export const jumble = joined(
  wordsOf(String.raw`
    a b c k x u 0 1 8 _ - - , / ( ( ) ) [ [ ] ] { } ^ $ | * + ? . \ \ \ < > (? (?: (?= (?! (?<= (?<
    (?<n> (?<\u006e> \k \k<n> \c \x4 \u{61} \u{110000} \u004 \1 \2 \0 \07 \400 \b \B \d \w \- \p \p{L}
    {1} {2,1} {1, {,1} {99999999999,} 😀`),
  1,
  7,
).filter((source) => !WIDE_GROUP_NAME.test(source));

export const text = joined(letter, 0, 14);
