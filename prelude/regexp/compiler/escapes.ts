// What follows a backslash, and the names of groups. Without the `u` flag, Annex B of the standard
// makes most malformed escapes stand for their own characters.
import { withCases } from "./case-folding.js";
import { END, isDigit, isLetter, joinSurrogates, type Reader } from "./reader.js";
import {
  ASCII_END,
  type CharacterSet,
  complement,
  DIGITS,
  SPACES,
  UNICODE_END,
  WORD_CHARACTERS,
} from "./sets.js";
import { UNBOUNDED } from "./tree.js";

const BACKSLASH = 0x5c;

/** The character after `\u`, or -1 with nothing read. */
function readUnicodeEscape(reader: Reader, unicode: boolean): number {
  const start = reader.position;
  if (unicode && reader.eat("{")) {
    const code = reader.number(16, 1, UNBOUNDED);
    if (code >= 0 && code < UNICODE_END && reader.eat("}")) return code;
    reader.moveTo(start);
    return -1;
  }
  const unit = reader.number(16, 4, 4);
  const afterUnit = reader.position;
  const pair = unicode && reader.eat("\\u") ? joinSurrogates(unit, reader.number(16, 4, 4)) : -1;
  if (pair >= 0) return pair;
  reader.moveTo(afterUnit);
  return unit;
}

function readControl(reader: Reader, inClass: boolean): number {
  const { unicode } = reader.options;
  const legacy = inClass && !unicode && reader.seesOneOf("0123456789_");
  if (legacy || isLetter(reader.next)) return reader.take(false) & 0x1f;
  if (unicode) reader.reject("Invalid Unicode escape");
  else reader.skip(-1);
  return BACKSLASH;
}

function readOctal(reader: Reader): number {
  const start = reader.position;
  if (reader.eat("0") && !isDigit(reader.next)) return 0;
  reader.moveTo(start);
  if (reader.options.unicode) reader.reject("Invalid class escape");
  return Math.max(0, reader.number(8, 1, reader.seesOneOf("0123") ? 3 : 2));
}

/** An escape that stands for one character. */
export function readCharacterEscape(reader: Reader, inClass: boolean): number {
  const { unicode } = reader.options;
  if (reader.next === END) reader.reject("\\ at end of pattern");
  if (reader.eat("t")) return 0x09;
  if (reader.eat("n")) return 0x0a;
  if (reader.eat("v")) return 0x0b;
  if (reader.eat("f")) return 0x0c;
  if (reader.eat("r")) return 0x0d;
  if (reader.eat("b")) return 0x08;
  if (reader.eat("c")) return readControl(reader, inClass);
  if (reader.seesOneOf("01234567")) return readOctal(reader);
  const itself = unicode
    ? reader.seesOneOf("^$\\.*+?()[]{}|/") || (inClass && reader.sees("-"))
    : !(reader.hasNames && reader.sees("k"));
  const isHex = reader.sees("x");
  const isUnicode = reader.sees("u");
  const letter = reader.take(false);
  const code = isHex
    ? reader.number(16, 2, 2)
    : isUnicode
      ? readUnicodeEscape(reader, unicode)
      : -1;
  if (code >= 0) return code;
  if (!itself) reader.reject(isUnicode ? "Invalid Unicode escape" : "Invalid escape");
  return Math.max(0, letter);
}

function readProperty(reader: Reader): CharacterSet | undefined {
  if (!reader.eat("{")) return undefined;
  const start = reader.position;
  while (isLetter(reader.next) || reader.seesOneOf("0123456789_=")) reader.skip(1);
  const name = reader.source.slice(start, reader.position);
  return name !== "" && reader.eat("}") ? reader.options.data.property(name) : undefined;
}

/** An escape that stands for a set, as `\d` does, with its other cases. */
export function readSetEscape(reader: Reader, inClass: boolean): CharacterSet | undefined {
  const { options } = reader;
  const negated = reader.seesOneOf("DSWP");
  if (options.unicode && (reader.eat("p") || reader.eat("P"))) {
    const property = readProperty(reader);
    if (property) return withCases(negated ? complement(property) : property, options);
    reader.reject(inClass ? "Invalid property name in character class" : "Invalid property name");
  }
  if (!reader.seesOneOf("dDsSwW")) return undefined;
  let set = reader.seesOneOf("dD") ? DIGITS : SPACES;
  if (reader.seesOneOf("wW")) set = withCases(WORD_CHARACTERS, options);
  reader.skip(1);
  return negated ? complement(set) : set;
}

function isNamePart(reader: Reader, code: number, isFirst: boolean): boolean {
  if (code >= ASCII_END) return reader.options.data.isNamePart(code, isFirst);
  return isLetter(code) || code === 0x24 || code === 0x5f || (!isFirst && isDigit(code));
}

/** The name after a `<`, and its `>`. */
export function readGroupName(reader: Reader): string {
  let name = "";
  for (;;) {
    const escaped = reader.eat("\\u");
    const code = escaped ? readUnicodeEscape(reader, true) : reader.take(true);
    if (escaped && code < 0) reader.reject("Invalid Unicode escape");
    if (name !== "" && code === 0x3e) return name;
    if (!isNamePart(reader, code, name === "")) {
      reader.reject("Invalid capture group name");
      return name;
    }
    name += String.fromCodePoint(code);
  }
}
