import { pushElement } from "../../intrinsics.js";
import { captured, matchedIndex, matchedText, type Matcher } from "../../regexp/matcher.js";
import type { Pattern } from "../../regexp/pattern.js";
import { indicesOf, type Match } from "../../regexp/results.js";
import { createOwn } from "../primitives.js";

export function matchOf(
  pattern: Pattern,
  matcher: Matcher,
  input: string,
  hasIndices: boolean,
): Match {
  const match: Match = [matchedText(matcher)];
  const { groupCount, makeGroups } = pattern;
  for (let group = 1; group <= groupCount; group++) pushElement(match, captured(matcher, group));
  createOwn(match, "index", matchedIndex(matcher));
  createOwn(match, "input", input);
  createOwn(
    match,
    "groups",
    makeGroups?.((group) => match[group]),
  );
  if (hasIndices) createOwn(match, "indices", indicesOf(pattern, matcher));
  return match;
}
