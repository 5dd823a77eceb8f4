// The runtime's matcher. Its positions count bytes, and only `indexOf` makes one fit to be shown.
import { fail } from "../intrinsics.js";
import type { Int32, Length, Native, Uint32 } from "../native.js";

export type Program = Native<"regex::Program">;
export type Matcher = Native<"regex::Matcher">;

export interface Holder {
  /** Its name is hidden, so that no user's object can pass for a pattern. */
  readonly $program: Program;
}

/** @rust regex::Program::empty */
export declare function newProgram(): Program;
/** @rust .push */
export declare function pushWord(program: Program, word: Uint32): void;

/** @rust regex::Matcher::new */
export declare function newMatcher(program: Program, text: string): Matcher;
/** @rust .reuse_for */
export declare function reuseFor(matcher: Matcher, text: string): boolean;
/** @rust .search */
declare function search(matcher: Matcher, program: Program, from: Length, sticky: boolean): Int32;
/**
 * Takes in the matches of one class of characters that follow the last without a gap.
 * @rust .end_of_run
 */
export declare function endOfRun(matcher: Matcher, program: Program): Length;
/** @rust regex::test */
declare function searchOnce(program: Program, text: string): Int32;
/** @rust .size */
export declare function sizeOf(matcher: Matcher): Length;
/** @rust .has_group */
export declare function hasGroup(matcher: Matcher, group: Length): boolean;
/** @rust .start_of */
export declare function startOf(matcher: Matcher, group: Length): Length;
/** @rust .end_of */
export declare function endOf(matcher: Matcher, group: Length): Length;
/** @rust .after */
export declare function after(matcher: Matcher, position: Length): Length;
/** @rust .is_whole */
export declare function isWhole(matcher: Matcher, start: Length, end: Length): boolean;
/** @rust .between */
export declare function between(matcher: Matcher, start: Length, end: Length): string;
/** @rust .index_of */
export declare function indexOf(matcher: Matcher, position: Length): Length;
/** @rust .position_of */
export declare function positionOf(matcher: Matcher, index: Length): Length;

function isFound(outcome: number): boolean {
  // Node would go on, so a `catch` must not turn this into an answer.
  if (outcome < 0)
    fail("RangeError", "a regular expression backtracked too much; avoid nested repeats");
  return outcome > 0;
}

// These take the program's holder, since each holder gets a copy in which its program is known.
export function find(holder: Holder, matcher: Matcher, from: number, sticky: boolean): boolean {
  return isFound(search(matcher, holder.$program, from, sticky));
}

export function occursIn(holder: Holder, text: string): boolean {
  return isFound(searchOnce(holder.$program, text));
}

/** Where to look for the next match. */
export function resumeAt(matcher: Matcher): number {
  const end = endOf(matcher, 0);
  return end === startOf(matcher, 0) ? after(matcher, end) : end;
}

export function matchedText(matcher: Matcher): string {
  return between(matcher, startOf(matcher, 0), endOf(matcher, 0));
}

export function matchedIndex(matcher: Matcher): number {
  return indexOf(matcher, startOf(matcher, 0));
}

export function captured(matcher: Matcher, group: number): string | undefined {
  if (!hasGroup(matcher, group)) return undefined;
  return between(matcher, startOf(matcher, group), endOf(matcher, group));
}
