// `replace` and `replaceAll` with a regular expression.
import { isKnown, knownToInclude, namesOnlyGroups, unitCode } from "../intrinsics.js";
import { betweenOffsets, byteAt, byteSize, findByte } from "../string/natives.js";
import { hasPatterns, substitute } from "../string/substitution.js";
import {
  after,
  between,
  captured,
  endOf,
  endOfRun,
  find,
  hasGroup,
  isWhole,
  matchedIndex,
  matchedText,
  type Matcher,
  newMatcher,
  sizeOf,
  startOf,
} from "./matcher.js";
import type { Pattern, Replacer } from "./pattern.js";

type Replacement = string | Replacer;

function fillTemplate(pattern: Pattern, matcher: Matcher, template: string): string {
  const group = (index: number): string | undefined => captured(matcher, index);
  const { makeGroups } = pattern;
  return substitute(template, {
    matched: () => matchedText(matcher),
    before: () => between(matcher, 0, startOf(matcher, 0)),
    after: () => between(matcher, endOf(matcher, 0), sizeOf(matcher)),
    groupCount: pattern.groupCount,
    group,
    named: makeGroups && ((name) => (makeGroups(group) as Record<string, string>)[name]),
  });
}

function replacementFor(
  pattern: Pattern,
  matcher: Matcher,
  text: string,
  replacement: Replacement,
): string {
  if (typeof replacement === "string") {
    const isTemplate = knownToInclude(replacement, "$") ?? hasPatterns(replacement);
    return isTemplate ? fillTemplate(pattern, matcher, replacement) : replacement;
  }
  const read = (group: number): string | undefined => captured(matcher, group);
  const groups = pattern.makeGroups?.(read);
  const index = matchedIndex(matcher);
  return `${pattern.callReplacer(replacement, matchedText(matcher), read, index, text, groups)}`;
}

/** Replaces every match, or else the one that the matcher has found. */
function replaceMatches(
  pattern: Pattern,
  matcher: Matcher,
  text: string,
  replacement: Replacement,
  all: boolean,
  sticky: boolean,
): string {
  // Every part is added in this one loop, and where it is whole needs no string of its own.
  let replaced = "";
  // With one search in the code, that of a known pattern is inlined.
  for (let kept = 0, isFirst = true, from = 0; ; isFirst = false) {
    const isFound = all ? find(pattern, matcher, from, sticky) : isFirst;
    if (isFirst && !isFound) return text;
    const start = isFound ? startOf(matcher, 0) : sizeOf(matcher);
    if (kept < start) {
      if (isWhole(matcher, kept, start)) replaced += betweenOffsets(text, kept, start);
      else replaced += between(matcher, kept, start);
    }
    if (!isFound) break;
    // A callback may search again with the same matcher.
    const dropsRuns =
      all && isKnown(pattern.$program) && isKnown(replacement) && replacement === "";
    kept = dropsRuns ? endOfRun(matcher, pattern.$program) : endOf(matcher, 0);
    if (all) from = kept === start ? after(matcher, kept) : kept;
    if (!namesOnlyGroups(replacement, pattern.groupCount)) {
      replaced += replacementFor(pattern, matcher, text, replacement);
      continue;
    }
    for (let offset = 0; offset < byteSize(replacement);) {
      const sign = findByte(replacement, unitCode("$"), offset);
      const end = sign < 0 ? byteSize(replacement) : sign;
      if (offset < end) replaced += betweenOffsets(replacement, offset, end);
      offset = end + 2;
      const name = byteAt(replacement, end + 1);
      const group = name > unitCode("0") ? name - unitCode("0") : 0;
      if (sign < 0 || !hasGroup(matcher, group)) continue;
      const [from, to] = [startOf(matcher, group), endOf(matcher, group)];
      if (isWhole(matcher, from, to)) replaced += betweenOffsets(text, from, to);
      else replaced += between(matcher, from, to);
    }
  }
  return replaced;
}

/** Replaces the match that the matcher has found. */
export function replaceFound(
  pattern: Pattern,
  matcher: Matcher,
  text: string,
  replacement: Replacement,
): string {
  return replaceMatches(pattern, matcher, text, replacement, false, false);
}

export function replaceEach(
  pattern: Pattern,
  text: string,
  replacement: Replacement,
  sticky: boolean,
): string {
  const matcher = newMatcher(pattern.$program, text);
  return replaceMatches(pattern, matcher, text, replacement, true, sticky);
}
