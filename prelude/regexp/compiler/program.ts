// The words of a program. The runtime's `regex/program.rs` reads them, and says what each means.
import { areEqual, ASCII_END, boundAt, type CharacterSet, UNICODE_END } from "./sets.js";

export enum Header {
  Code,
  Registers,
  Unicode,
  Anchored,
  Leading,
  Landmark,
  Approach,
  CaseRuns,
  Size,
}

export enum Operation {
  Match,
  Fail,
  Text,
  Character,
  CharacterBehind,
  Run,
  Fork,
  Jump,
  Mark,
  Save,
  Clear,
  Start,
  End,
  Boundary,
  Reference,
  Look,
  Commit,
  Loop,
  Again,
}

export enum RunMode {
  Greedy,
  Lazy,
  Possessive,
}

export class ProgramBuilder {
  /** The header, and then the sets. */
  private readonly data: number[] = [];
  private readonly code: number[] = [];
  private readonly sets: CharacterSet[] = [];
  private readonly digests: number[] = [];
  private readonly setAddresses: number[] = [];

  constructor() {
    while (this.data.length < Header.Size) this.data.push(0);
  }

  /** The place of the next instruction. */
  get here(): number {
    return this.code.length;
  }

  emit(word: number): void {
    this.code.push(word | 0);
  }

  instruction(operation: Operation, operand: number): void {
    this.emit(operation);
    this.emit(operand);
  }

  /** Makes the instruction at `place`, whose first operand is a target, lead here. */
  resolve(place: number): void {
    this.code[place + 1] = this.here;
  }

  setHeader(field: Header, word: number): void {
    this.data[field] = word | 0;
  }

  /** Stores words after their count, and gives the address of the count. */
  table(words: readonly number[]): number {
    const address = this.data.length;
    this.data.push(words.length);
    for (const word of words) this.data.push(word | 0);
    return address;
  }

  /** Stores a set once: a bit for each byte that is a member by itself, and then its bounds. */
  set(set: CharacterSet): number {
    const { sets, digests } = this;
    let digest = 0;
    for (const bound of set) digest = (digest * 31 + bound) | 0;
    for (let index = 0; index < digests.length; index++) {
      if (digests[index] === digest && areEqual(sets[index] ?? set, set))
        return this.setAddresses[index] ?? 0;
    }
    const address = this.data.length;
    for (let first = 0; first < ASCII_END; first += 32) this.data.push(bitsFrom(set, first));
    const takesAllElse =
      set[set.length - 1] === UNICODE_END && boundAt(set, set.length - 2) <= ASCII_END;
    for (let first = 0; first < ASCII_END; first += 32) this.data.push(takesAllElse ? -1 : 0);
    this.table(set);
    sets.push(set);
    digests.push(digest);
    this.setAddresses.push(address);
    return address;
  }

  finish(): number[] {
    this.setHeader(Header.Code, this.data.length);
    for (const word of this.code) this.data.push(word);
    return this.data;
  }
}

/** A bit for each of 32 characters. Each bound flips all the bits from its own on. */
function bitsFrom(set: CharacterSet, first: number): number {
  let bits = 0;
  for (const bound of set) {
    if (bound >= first + 32) break;
    bits ^= bound > first ? -1 << (bound - first) : -1;
  }
  return bits;
}
