// Unicode's general categories: the properties that a pattern built at run time can use.
import { type CharacterSet, UNICODE_END } from "./compiler/sets.js";

// prettier-ignore
export const CATEGORY_NAMES = [
  "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps", "Pe",
  "Pi", "Pf", "Po", "Sm", "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co", "Cn",
];

/** A run is its first character, shifted left by this many bits, and the index of its category. */
export const CATEGORY_BITS = 5;

/** The characters of a category such as `Lu`, or of a family such as `L`. */
export function categorySet(name: string, runs: readonly number[]): CharacterSet | undefined {
  let wanted = 0;
  CATEGORY_NAMES.forEach((each, category) => {
    if (each.startsWith(name)) wanted |= 1 << category;
  });
  if (wanted === 0) return undefined;
  const bounds: number[] = [];
  for (const run of runs) {
    const inside = (wanted >> (run & ((1 << CATEGORY_BITS) - 1))) & 1;
    if (inside !== (bounds.length & 1)) bounds.push(run >> CATEGORY_BITS);
  }
  if ((bounds.length & 1) === 1) bounds.push(UNICODE_END);
  return bounds;
}
