// `replace` and `replaceAll` with a regular expression.
import { knownToInclude } from "../intrinsics.js";
import { betweenOffsets } from "../string/natives.js";
import { hasPatterns, substitute } from "../string/substitution.js";
import {
  between,
  captured,
  endOf,
  find,
  isWhole,
  matchedIndex,
  matchedText,
  type Matcher,
  newMatcher,
  resumeAt,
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

/** Replaces the match that the matcher has found. */
export function replaceFound(
  pattern: Pattern,
  matcher: Matcher,
  text: string,
  replacement: Replacement,
): string {
  // A callback may search again with the same matcher.
  const before = between(matcher, 0, startOf(matcher, 0));
  const after = between(matcher, endOf(matcher, 0), sizeOf(matcher));
  return before + replacementFor(pattern, matcher, text, replacement) + after;
}

export function replaceEach(
  pattern: Pattern,
  text: string,
  replacement: Replacement,
  sticky: boolean,
): string {
  const matcher = newMatcher(pattern.$program, text);
  let replaced = "";
  let kept = 0;
  for (let from = 0; find(matcher, from, sticky); from = resumeAt(matcher)) {
    const start = startOf(matcher, 0);
    // The first way needs no string of its own.
    if (isWhole(matcher, kept, start) && kept <= start)
      replaced += betweenOffsets(text, kept, start);
    else if (kept < start) replaced += between(matcher, kept, start);
    replaced += replacementFor(pattern, matcher, text, replacement);
    kept = endOf(matcher, 0);
  }
  return replaced + (kept === 0 ? text : between(matcher, kept, sizeOf(matcher)));
}
