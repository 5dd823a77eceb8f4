import { generalise, inherits, isHeldAsInteger, knownToInclude, toInteger } from "../intrinsics.js";
import {
  endOf,
  find,
  indexOf,
  matchedIndex,
  type Matcher,
  newMatcher,
  occursIn,
  positionOf,
  reuseFor,
} from "./matcher.js";
import { buildPattern, escapeSource, type Pattern, type Replacer } from "./pattern.js";
import { replaceEach, replaceFound } from "./replacing.js";
import { iterateMatches, type Match, matchedTexts, matchOf, splitAround } from "./results.js";

/**
 * The flags that are known when compiling decide which branches exist. That is how a module-level
 * constant can be used without a write to it, unless its `lastIndex` really matters.
 */
export class RegExp {
  readonly #pattern: Pattern;
  readonly #global: boolean;
  readonly #sticky: boolean;
  readonly #hasIndices: boolean;
  #lastIndex = 0;
  /** It remembers where `lastIndex` lies in its text, so that a loop of `exec` takes linear time. */
  #matcher: Matcher | undefined;

  constructor(source?: unknown, given?: unknown) {
    if (this.constructor !== RegExp) generalise("extends RegExp");
    const ready = inherits(source, "$program") ? (source as Pattern) : undefined;
    const known = source instanceof RegExp ? source.#pattern : ready;
    const text = known ? known.source : source === undefined ? "" : `${source}`;
    const flags = given === undefined ? (known?.flags ?? "") : `${given}`;
    const mayIgnoreCase = knownToInclude(flags, "i") ?? true;
    const mayBeUnicode = knownToInclude(flags, "u") ?? true;
    const reused = given === undefined ? known : ready;
    const pattern = reused ?? buildPattern(text, flags, mayIgnoreCase, mayBeUnicode);
    if (typeof pattern === "string") throw new SyntaxError(pattern);
    this.#pattern = pattern;
    this.#global = knownToInclude(flags, "g") ?? flags.includes("g");
    this.#sticky = knownToInclude(flags, "y") ?? flags.includes("y");
    this.#hasIndices = knownToInclude(flags, "d") ?? flags.includes("d");
  }

  static $call(source?: unknown, flags?: unknown): RegExp {
    return source instanceof RegExp && flags === undefined ? source : new RegExp(source, flags);
  }

  get lastIndex(): number {
    return this.#lastIndex;
  }

  set lastIndex(index: number) {
    if (!isHeldAsInteger(index) || index !== this.#lastIndex) this.#lastIndex = index;
  }

  get source(): string {
    return escapeSource(this.#pattern.source);
  }

  get flags(): string {
    return this.#pattern.flags;
  }

  get global(): boolean {
    return this.#global;
  }

  get sticky(): boolean {
    return this.#sticky;
  }

  get hasIndices(): boolean {
    return this.#hasIndices;
  }

  get ignoreCase(): boolean {
    return this.flags.includes("i");
  }

  get multiline(): boolean {
    return this.flags.includes("m");
  }

  get dotAll(): boolean {
    return this.flags.includes("s");
  }

  get unicode(): boolean {
    return this.flags.includes("u");
  }

  get unicodeSets(): boolean {
    return false;
  }

  toString(): string {
    return `/${this.source}/${this.flags}`;
  }

  test(given: unknown): boolean {
    if (this.#global || this.#sticky) return this.#findNext(`${given}`) !== undefined;
    return occursIn(this.#pattern, `${given}`);
  }

  exec(given: unknown): Match | null {
    const text = `${given}`;
    return this.#result(this.#global ? this.#findNext(text) : this.#findOnce(text), text);
  }

  $match(text: string): Match | null {
    if (!this.#global) return this.#result(this.#findOnce(text), text);
    this.#rewind();
    return matchedTexts(this.#pattern, text, this.#sticky);
  }

  $matchAll(text: string): unknown {
    if (!this.#global)
      throw new TypeError("String.prototype.matchAll called with a non-global RegExp argument");
    const matcher = newMatcher(this.#pattern.$program, text);
    const read = (): Match => matchOf(this.#pattern, matcher, text, this.#hasIndices);
    return iterateMatches(this.#pattern, matcher, this.#lastPosition(matcher), this.#sticky, read);
  }

  $search(text: string): number {
    const matcher = newMatcher(this.#pattern.$program, text);
    return find(this.#pattern, matcher, 0, this.#sticky) ? matchedIndex(matcher) : -1;
  }

  $split(text: string, limit?: number): Match {
    const most = limit === undefined ? undefined : limit >>> 0;
    return splitAround(this.#pattern, text, most, this.#sticky);
  }

  $replace(text: string, given: unknown): string {
    const replacement = typeof given === "function" ? (given as Replacer) : `${given}`;
    if (this.#global) {
      this.#rewind();
      return replaceEach(this.#pattern, text, replacement, this.#sticky);
    }
    const matcher = this.#findOnce(text);
    return matcher ? replaceFound(this.#pattern, matcher, text, replacement) : text;
  }

  $replaceAll(text: string, replacement: unknown): string {
    if (!this.#global)
      throw new TypeError("String.prototype.replaceAll called with a non-global RegExp argument");
    return this.$replace(text, replacement);
  }

  #rewind(): void {
    if (this.#lastIndex !== 0) this.#lastIndex = 0;
  }

  #lastPosition(matcher: Matcher): number {
    const index = toInteger(this.#lastIndex);
    return index > 0 ? positionOf(matcher, index) : 0;
  }

  #result(matcher: Matcher | undefined, text: string): Match | null {
    return matcher ? matchOf(this.#pattern, matcher, text, this.#hasIndices) : null;
  }

  /** One match of a pattern that is not global. */
  #findOnce(text: string): Matcher | undefined {
    if (this.#sticky) return this.#findNext(text);
    const matcher = newMatcher(this.#pattern.$program, text);
    return find(this.#pattern, matcher, 0, false) ? matcher : undefined;
  }

  /** The match at or after `lastIndex`, which it moves. */
  #findNext(text: string): Matcher | undefined {
    const kept = this.#matcher;
    const matcher = kept && reuseFor(kept, text) ? kept : newMatcher(this.#pattern.$program, text);
    const found = find(this.#pattern, matcher, this.#lastPosition(matcher), this.#sticky);
    this.#matcher = matcher;
    this.#lastIndex = found ? indexOf(matcher, endOf(matcher, 0)) : 0;
    return found ? matcher : undefined;
  }
}
