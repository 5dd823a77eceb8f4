// Character classes, between square brackets.
import { withCases } from "./case-folding.js";
import { readCharacterEscape, readSetEscape } from "./escapes.js";
import { END, type Reader } from "./reader.js";
import { type CharacterSet, complement, NO_CHARACTERS, range, union } from "./sets.js";

const HYPHEN = 0x2d;

/** The members so far. Escaped sets stay apart, since they have their other cases already. */
interface Members {
  written: CharacterSet;
  escaped: CharacterSet;
}

/** Gives a character, or adds a set such as `\d` and gives -1. */
function readMember(reader: Reader, members: Members): number {
  if (!reader.eat("\\")) return reader.take(reader.options.unicode);
  const set = readSetEscape(reader, true);
  if (!set) return readCharacterEscape(reader, true);
  members.escaped = union(members.escaped, set);
  return -1;
}

function add(members: Members, first: number, last: number): void {
  if (first >= 0) members.written = union(members.written, range(first, last));
}

function readRange(reader: Reader, members: Members): void {
  const first = readMember(reader, members);
  if (reader.sees("-]") || !reader.eat("-") || reader.next === END)
    return add(members, first, first);
  const last = readMember(reader, members);
  if (first < 0 || last < 0) {
    if (reader.options.unicode) reader.reject("Invalid character class");
    add(members, first, first);
    add(members, HYPHEN, HYPHEN);
    add(members, last, last);
  } else if (first > last) reader.reject("Range out of order in character class");
  else add(members, first, last);
}

/** All that follows the `[`. */
export function readClass(reader: Reader): CharacterSet {
  const negated = reader.eat("^");
  const members: Members = { written: NO_CHARACTERS, escaped: NO_CHARACTERS };
  while (reader.next !== END && !reader.sees("]")) readRange(reader, members);
  if (!reader.eat("]")) reader.reject("Unterminated character class");
  const set = union(withCases(members.written, reader.options), members.escaped);
  return negated ? complement(set) : set;
}
