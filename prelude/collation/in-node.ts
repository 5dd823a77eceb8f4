// Runs only in Node, while compiling. It ranks characters by asking Node's own collator.
import { LETTERS_END, pack, SIGNS_END, SIGNS_START, UNKNOWN } from "./weights.js";

type Compare = (left: string, right: string) => number;

/** These change the weight of a neighbour: marks, and the dots that join an `l` in Catalan. */
const CONTEXTUAL = /[\p{M}\u00b7\u0387]/u;
/** It sorts after every letter, so `a` and this lie after all that begins with `a`. */
const LAST = "\uffff";

function comparer(sensitivity: Intl.CollatorOptions["sensitivity"]): Compare {
  return new Intl.Collator("en", { sensitivity }).compare;
}

/** The characters in order, with those that compare as equal together. */
function ranked(characters: readonly string[], compare: Compare): string[][] {
  const ranks: string[][] = [];
  for (const character of characters.toSorted(compare)) {
    const last = ranks.at(-1);
    if (last && compare(last[0], character) === 0) last.push(character);
    else ranks.push([character]);
  }
  return ranks;
}

export function collationWeights(): number[] {
  const [byLetter, byAccent, byCase] = [comparer("base"), comparer("accent"), comparer("variant")];
  const characters = Array.from({ length: SIGNS_END }, (_, code) => code)
    .filter((code) => code < LETTERS_END || code >= SIGNS_START)
    .map((code) => String.fromCharCode(code));
  const weights = new Map(
    characters.filter((each) => byCase(each, "") === 0).map((each) => [each, 0]),
  );
  const plain = characters.filter((each) => byLetter(each, "") !== 0 && !CONTEXTUAL.test(each));
  const weigh = (group: readonly string[], letter: number, second: number): void =>
    ranked(group, byAccent).forEach((accented, accent) =>
      ranked(accented, byCase).forEach((equals, form) => {
        for (const each of equals) weights.set(each, pack(letter, second, accent, form));
      }),
    );
  const letters: string[] = [];
  const ligatures: { group: string[]; first: number }[] = [];
  for (const group of ranked(plain, byLetter)) {
    if (letters.length > 0 && byLetter(group[0], letters.at(-1) + LAST) < 0) {
      ligatures.push({ group, first: letters.length });
      continue;
    }
    weigh(group, letters.push(group[0]), 0);
  }
  for (const { group, first } of ligatures) {
    const second = letters.findIndex((each) => byLetter(group[0], letters[first - 1] + each) === 0);
    if (second >= 0) weigh(group, first, second + 1);
  }
  return characters.map((each) => weights.get(each) ?? UNKNOWN);
}
