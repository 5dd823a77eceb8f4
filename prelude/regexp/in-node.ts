// The part of RegExp that only ever runs in Node, while compiling. It takes Unicode's data from
// Node's own RegExp, so that the two cannot disagree.
import { type Compiled, compilePattern } from "./compiler/compile.js";
import type { Unicode } from "./compiler/options.js";
import { type CharacterSet, UNICODE_END } from "./compiler/sets.js";
import { CATEGORY_BITS, CATEGORY_NAMES } from "./categories.js";

export { orderedFlags } from "./compiler/options.js";
export { TOO_DEEP } from "./compiler/parser.js";

/** No block holds both halves of a surrogate pair, or characters of two lengths. */
const BLOCK = 0x400;

function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

const blockFrom = remembered((first: number) => {
  const codes: number[] = [];
  for (let code = first; code < first + BLOCK; code++) codes.push(code);
  return String.fromCodePoint(...codes);
});

/** Runs a pattern over all of Unicode, in order. */
function eachMatch(
  pattern: RegExp,
  visit: (first: number, end: number, match: RegExpExecArray) => void,
): void {
  for (let first = 0; first < UNICODE_END; first += BLOCK) {
    const width = first > 0xffff ? 2 : 1;
    for (const match of blockFrom(first).matchAll(pattern)) {
      const start = first + match.index / width;
      visit(start, start + match[0].length / width, match);
    }
  }
}

const property = remembered((name: string): CharacterSet | undefined => {
  let pattern: RegExp;
  try {
    pattern = new RegExp(`\\p{${name}}+`, "gu");
  } catch {
    return undefined;
  }
  const bounds: number[] = [];
  eachMatch(pattern, (first, end) => {
    if (bounds.at(-1) === first) bounds.pop();
    else bounds.push(first);
    bounds.push(end);
  });
  return bounds;
});

function membersOf(set: CharacterSet = []): number[] {
  const members: number[] = [];
  for (let index = 0; index < set.length; index += 2) {
    for (let code = set[index]; code < set[index + 1]; code++) members.push(code);
  }
  return members;
}

/** For each character that has other cases, the next one, round in a cycle. */
function nextCases(unicode: boolean): Map<number, number> {
  const cased = membersOf(property("Cased")).filter((code) => unicode || code <= 0xffff);
  const text = String.fromCodePoint(...cased);
  const next = new Map<number, number>();
  for (const code of cased) {
    if (next.has(code)) continue;
    const equals = text.match(new RegExp(String.fromCodePoint(code), unicode ? "giu" : "gi")) ?? [];
    const cycle = equals.map((each) => each.codePointAt(0) ?? code);
    if (cycle.length === 1) continue;
    cycle.forEach((member, index) => next.set(member, cycle[(index + 1) % cycle.length]));
  }
  return next;
}

const caseRuns = remembered((unicode: boolean): number[] => {
  const next = nextCases(unicode);
  const startsPair = (code: number): boolean =>
    next.get(code) === code + 1 && next.get(code + 1) === code;
  const runs: number[] = [];
  let end = 0;
  for (const [first, other] of [...next].sort(([left], [right]) => left - right)) {
    if (first < end) continue;
    const distance = startsPair(first) ? 0 : other - first;
    end = first;
    if (distance === 0) while (startsPair(end)) end += 2;
    else while (next.get(end) === end + distance) end++;
    runs.push(first, end - 1, distance);
  }
  return runs;
});

const NODE_DATA: Unicode = {
  caseRuns,
  property,
  isNamePart: (character, isFirst) =>
    (isFirst ? /\p{ID_Start}/u : /[\p{ID_Continue}\u200c\u200d]/u).test(
      String.fromCodePoint(character),
    ),
};

export function compileInNode(source: string, flags: string): Compiled {
  return compilePattern(source, flags, NODE_DATA);
}

export function plainCaseRuns(): number[] {
  return caseRuns(false);
}

export function unicodeCaseRuns(): number[] {
  return caseRuns(true);
}

export function categoryRuns(): number[] {
  const pattern = new RegExp(CATEGORY_NAMES.map((name) => `(\\p{${name}}+)`).join("|"), "gu");
  const runs: number[] = [];
  let previous = -1;
  eachMatch(pattern, (first, _, match) => {
    const category = match.indexOf(match[0], 1) - 1;
    if (category !== previous) runs.push((first << CATEGORY_BITS) | category);
    previous = category;
  });
  return runs;
}
