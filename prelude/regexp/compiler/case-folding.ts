// Ignoring case. Sets get their other cases here, so that matching needs no table.
import type { Options } from "./options.js";
import {
  areEqual,
  boundAt,
  type CharacterSet,
  contains,
  intersection,
  isAscii,
  range,
  union,
} from "./sets.js";

const ASCII_RUNS = [0x41, 0x5a, 0x20, 0x61, 0x7a, -0x20];
const LONG_S = 0x17f;
const KELVIN_SIGN = 0x212a;

/** Adds, for each character, the next one of its cycle of cases. */
function withNextCases(set: CharacterSet, runs: readonly number[]): CharacterSet {
  const lowest = boundAt(set, 0);
  const end = boundAt(set, set.length - 1);
  let grown = set;
  for (let run = 0; run < runs.length && boundAt(runs, run) < end; run += 3) {
    const first = boundAt(runs, run);
    const last = boundAt(runs, run + 1);
    if (last < lowest) continue;
    const distance = boundAt(runs, run + 2);
    const part = intersection(set, range(first, last));
    for (let index = 0; index < part.length; index += 2) {
      const from = boundAt(part, index);
      const to = boundAt(part, index + 1) - 1;
      const others =
        distance === 0
          ? range(first + ((from - first) & ~1), first + ((to - first) | 1))
          : range(from + distance, to + distance);
      grown = union(grown, others);
    }
  }
  return grown;
}

/** The commonest sets need none of Unicode's data. */
function withAsciiCases(set: CharacterSet, unicode: boolean): CharacterSet {
  let grown = withNextCases(set, ASCII_RUNS);
  if (unicode && contains(grown, 0x73)) grown = union(grown, range(LONG_S, LONG_S));
  if (unicode && contains(grown, 0x6b)) grown = union(grown, range(KELVIN_SIGN, KELVIN_SIGN));
  return grown;
}

/** All that matches the set under the flags. */
export function withCases(set: CharacterSet, options: Options): CharacterSet {
  if (!options.ignoreCase) return set;
  if (isAscii(set)) return withAsciiCases(set, options.unicode);
  const runs = options.data.caseRuns(options.unicode);
  for (let current = set; ;) {
    const grown = withNextCases(current, runs);
    if (areEqual(grown, current)) return grown;
    current = grown;
  }
}
