// A cursor over the source of a pattern.
import type { Options } from "./options.js";
import { UNBOUNDED } from "./tree.js";

/** What comes next at the end. */
export const END = -1;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

export function joinSurrogates(high: number, low: number): number {
  const paired = high >> 10 === 0xd800 >> 10 && low >> 10 === 0xdc00 >> 10;
  return paired ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : -1;
}

export class Reader {
  position = 0;
  /** The code point at the position. */
  next = END;
  /** The first thing that was wrong, in Node's words. */
  problem = "";
  /** Both look at the whole pattern, since an escape may refer to a later group. */
  groupTotal = 0;
  hasNames = false;

  constructor(
    readonly source: string,
    readonly options: Options,
  ) {
    this.countGroups();
  }

  moveTo(position: number): void {
    this.position = position | 0;
    this.next = this.source.codePointAt(this.position) ?? END;
  }

  skip(units: number): void {
    this.moveTo(this.position + units);
  }

  /** Takes a surrogate pair as one character if `wholePairs` is set. */
  take(wholePairs: boolean): number {
    const code = this.next;
    if (code === END) return END;
    this.skip(code > 0xffff && wholePairs ? 2 : 1);
    return code > 0xffff && !wholePairs ? 0xd7c0 + (code >> 10) : code;
  }

  sees(text: string): boolean {
    if (text.charCodeAt(0) !== this.next) return false;
    for (let index = 1; index < text.length; index++) {
      if (text.charCodeAt(index) !== this.source.charCodeAt(this.position + index)) return false;
    }
    return true;
  }

  /** Whether the next character is a letter or digit of ASCII that no quantifier follows. */
  seesPlain(): boolean {
    if (!isLetter(this.next) && !isDigit(this.next)) return false;
    const after = this.source[this.position + 1];
    return after !== "*" && after !== "+" && after !== "?" && after !== "{";
  }

  /** Whether the next character is one of these, which are ASCII. */
  seesOneOf(characters: string): boolean {
    const code = this.next;
    for (let index = 0; index < characters.length; index++) {
      if (characters.charCodeAt(index) === code) return true;
    }
    return false;
  }

  eat(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.skip(text.length);
    return seen;
  }

  /** Reads from `least` to `most` digits. With too few it reads none, and gives -1. */
  number(radix: number, least: number, most: number): number {
    const start = this.position;
    let value = 0;
    while (this.position - start < most) {
      const code = this.next;
      const digit = isDigit(code) ? code - 0x30 : isLetter(code) ? (code | 0x20) - 0x57 : radix;
      if (digit >= radix) break;
      value = Math.min(value * radix + digit, UNBOUNDED) | 0;
      this.skip(1);
    }
    if (this.position - start >= least) return value;
    this.moveTo(start);
    return -1;
  }

  /** Skips to the end, so that every caller soon returns. */
  reject(problem: string): void {
    if (this.problem === "") this.problem = problem;
    this.moveTo(this.source.length);
  }

  private countGroups(): void {
    const { source } = this;
    let inClass = false;
    for (let index = 0; index < source.length; index++) {
      const unit = source[index];
      if (unit === "\\") index++;
      else if (unit === "[" || unit === "]") inClass = unit === "[";
      else if (unit === "(" && !inClass) this.countGroup(index);
    }
    this.moveTo(0);
  }

  private countGroup(position: number): void {
    this.moveTo(position);
    const named = this.sees("(?<") && !this.sees("(?<=") && !this.sees("(?<!");
    if (named || !this.sees("(?")) this.groupTotal++;
    this.hasNames ||= named;
  }
}
