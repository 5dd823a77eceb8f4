// What a program sees of a match.
import { CollectionIterator } from "../collections/iterator.js";
import { attachProperties, isInspected, pushElement, reserveElements } from "../intrinsics.js";
import {
  after,
  between,
  captured,
  endOf,
  find,
  hasGroup,
  indexOf,
  matchedIndex,
  matchedText,
  type Matcher,
  newMatcher,
  resumeAt,
  sizeOf,
  startOf,
} from "./matcher.js";
import type { Pattern } from "./pattern.js";

export type Match = (string | undefined)[];

export function indicesOf(pattern: Pattern, matcher: Matcher): unknown[] {
  const spans: unknown[] = [];
  for (let group = 0; group <= pattern.groupCount; group++) {
    const span = hasGroup(matcher, group)
      ? [indexOf(matcher, startOf(matcher, group)), indexOf(matcher, endOf(matcher, group))]
      : undefined;
    pushElement(spans, span);
  }
  attachProperties(spans, { groups: pattern.makeGroups?.((group) => spans[group]) });
  return spans;
}

export function matchOf(
  pattern: Pattern,
  matcher: Matcher,
  input: string,
  hasIndices: boolean,
): Match {
  const match: Match = [];
  reserveElements(match, pattern.groupCount + 1);
  pushElement(match, matchedText(matcher));
  for (let group = 1; group <= pattern.groupCount; group++) {
    pushElement(match, captured(matcher, group));
  }
  if (!isInspected(match)) return match;
  const index = matchedIndex(matcher);
  const groups = pattern.makeGroups?.((group) => match[group]);
  const properties = hasIndices
    ? { index, input, groups, indices: indicesOf(pattern, matcher) }
    : { index, input, groups };
  attachProperties(match, properties);
  return match;
}

/** The text of every match. */
export function matchedTexts(pattern: Pattern, text: string, sticky: boolean): string[] | null {
  const matcher = newMatcher(pattern.$program, text);
  const texts: string[] = [];
  for (let from = 0; find(pattern, matcher, from, sticky); from = resumeAt(matcher)) {
    pushElement(texts, matchedText(matcher));
  }
  return texts.length === 0 ? null : texts;
}

/** The matches from `start` on, each found when it is asked for. */
export function iterateMatches(
  pattern: Pattern,
  matcher: Matcher,
  start: number,
  sticky: boolean,
  read: () => Match,
): unknown {
  const $seek = (cursor: number): number =>
    find(pattern, matcher, cursor === 0 ? start : resumeAt(matcher), sticky) ? 0 : -1;
  return new CollectionIterator({ $seek }, read);
}

/** Finds the next match that separates two parts, given where the first of them starts. */
function findSeparator(
  pattern: Pattern,
  matcher: Matcher,
  start: number,
  sticky: boolean,
): boolean {
  const size = sizeOf(matcher);
  for (let from = start; from < size; from = after(matcher, from)) {
    // Node tries a sticky pattern one character at a time, and so never between the halves of a pair.
    const found = find(pattern, matcher, from, sticky);
    if (found ? startOf(matcher, 0) >= size : !sticky) break;
    if (found && endOf(matcher, 0) !== start) return true;
  }
  return false;
}

/** Without groups it adds its parts in one place, which lets the array be fused away. */
export function splitAround(
  pattern: Pattern,
  text: string,
  limit: number | undefined,
  sticky: boolean,
): Match {
  const matcher = newMatcher(pattern.$program, text);
  const size = sizeOf(matcher);
  const parts: Match = [];
  let goesOn = size > 0 || !find(pattern, matcher, 0, false);
  for (let start = 0; goesOn && hasRoom(parts, limit); start = endOf(matcher, 0)) {
    goesOn = findSeparator(pattern, matcher, start, sticky);
    pushElement(parts, between(matcher, start, goesOn ? startOf(matcher, 0) : size));
    if (!goesOn) break;
    for (let group = 1; group <= pattern.groupCount && hasRoom(parts, limit); group++) {
      pushElement(parts, captured(matcher, group));
    }
  }
  return parts;
}

function hasRoom(parts: Match, limit: number | undefined): boolean {
  return limit === undefined || parts.length < limit;
}
