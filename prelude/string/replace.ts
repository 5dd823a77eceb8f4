import { inherits, isKnownAscii, isKnownWithout } from "../intrinsics.js";
import { between, betweenOffsets, byteSize, findOffset } from "./natives.js";
import { positionOf } from "./positions.js";
import { hasPatterns, substitute } from "./substitution.js";

type Replacement = string | ((matched: string, position: number, text: string) => unknown);

interface Replacer {
  $replace(text: string, replacement: Replacement): string;
  $replaceAll(text: string, replacement: Replacement): string;
}

/** For an ASCII needle that is not empty, and a replacement without patterns. */
function replaceBytes(text: string, needle: string, replacement: string, all: boolean): string {
  let replaced = "";
  let start = 0;
  do {
    const found = findOffset(text, needle, start);
    if (found < 0) break;
    replaced += betweenOffsets(text, start, found);
    replaced += replacement;
    start = found + byteSize(needle);
  } while (all);
  return start === 0 ? text : replaced + betweenOffsets(text, start, byteSize(text));
}

function textFor(text: string, needle: string, position: number, replacement: Replacement): string {
  if (typeof replacement === "function") return `${replacement(needle, position, text)}`;
  if (!hasPatterns(replacement)) return replacement;
  return substitute(replacement, {
    matched: () => needle,
    before: () => between(text, 0, position),
    after: () => between(text, position + needle.length, text.length),
    groupCount: 0,
    group: () => undefined,
  });
}

function replaceUnits(
  text: string,
  needle: string,
  replacement: Replacement,
  all: boolean,
): string {
  let replaced = "";
  let start = 0;
  for (let found = positionOf(text, needle, 0); found >= 0;) {
    replaced += between(text, start, found);
    replaced += textFor(text, needle, found, replacement);
    start = found + needle.length;
    const next = needle === "" ? start + 1 : start;
    found = all && next <= text.length ? positionOf(text, needle, next) : -1;
  }
  return replaced + between(text, start, text.length);
}

export function replace(this: string, pattern: unknown, given: Replacement): string {
  if (inherits(pattern, "$split")) return (pattern as Replacer).$replace(this, given);
  const needle = `${pattern}`;
  if (isKnownAscii(needle) && needle !== "" && isKnownWithout(given, "$"))
    return replaceBytes(this, needle, given, false);
  return replaceUnits(this, needle, typeof given === "function" ? given : `${given}`, false);
}

export function replaceAll(this: string, pattern: unknown, given: Replacement): string {
  if (inherits(pattern, "$split")) return (pattern as Replacer).$replaceAll(this, given);
  const needle = `${pattern}`;
  if (isKnownAscii(needle) && needle !== "" && isKnownWithout(given, "$"))
    return replaceBytes(this, needle, given, true);
  return replaceUnits(this, needle, typeof given === "function" ? given : `${given}`, true);
}
