// The `$` patterns of a replacement text, for searches by text and by regular expression alike.
import { unitCode } from "../intrinsics.js";
import { betweenOffsets, byteAt, byteSize, findOffset } from "./natives.js";

/** What the patterns stand for. A part is asked for only when a pattern names it. */
export interface Match {
  matched(): string;
  before(): string;
  after(): string;
  /** Not counting the whole match. */
  readonly groupCount: number;
  /** Groups count from 1. */
  group(index: number): string | undefined;
  /** Absent when the pattern has no named groups, since `$<` is then plain text. */
  readonly named?: ((name: string) => string | undefined) | undefined;
}

export function hasPatterns(template: string): boolean {
  return findOffset(template, "$", 0) >= 0;
}

/** The digit at an offset, or a number above any group's. */
function digitAt(template: string, offset: number): number {
  const digit = byteAt(template, offset) - unitCode("0");
  return digit >= 0 && digit <= 9 ? digit : 2 ** 20;
}

/** The text for the pattern whose `$` lies just before `offset`, and the offset after it. */
function expand(template: string, offset: number, match: Match): [string, number] {
  const kind = byteAt(template, offset);
  if (kind === unitCode("$")) return ["$", offset + 1];
  if (kind === unitCode("&")) return [match.matched(), offset + 1];
  if (kind === unitCode("`")) return [match.before(), offset + 1];
  if (kind === unitCode("'")) return [match.after(), offset + 1];
  if (kind === unitCode("<") && match.named) {
    const end = findOffset(template, ">", offset);
    if (end >= 0) return [match.named(betweenOffsets(template, offset + 1, end)) ?? "", end + 1];
  }
  const single = digitAt(template, offset);
  const double = single * 10 + digitAt(template, offset + 1);
  if (double >= 1 && double <= match.groupCount) return [match.group(double) ?? "", offset + 2];
  if (single >= 1 && single <= match.groupCount) return [match.group(single) ?? "", offset + 1];
  return ["$", offset];
}

export function substitute(template: string, match: Match): string {
  let text = "";
  let start = 0;
  for (
    let sign = findOffset(template, "$", 0);
    sign >= 0;
    sign = findOffset(template, "$", start)
  ) {
    const [expansion, end] = expand(template, sign + 1, match);
    text += betweenOffsets(template, start, sign);
    text += expansion;
    start = end;
  }
  return text + betweenOffsets(template, start, byteSize(template));
}
