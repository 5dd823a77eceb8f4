// Known values as Rust expressions, and the static data that they need.
import { braces, byteString, type Code, Names, snakeCase } from "./syntax.js";

/** UTF-8, in which a lone surrogate takes three bytes. */
export function toWtf8(text: string): Uint8Array {
  const encode = (character: string): Uint8Array => {
    const unit = character.charCodeAt(0);
    if (character.isWellFormed()) return Buffer.from(character);
    return Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  };
  return text.isWellFormed() ? Buffer.from(text) : Buffer.concat(Array.from(text, encode));
}

/** A literal always has its suffix, since Rust would take a bare one for an `i32`. */
export function integerLiteral(value: number | bigint, type = "i64"): Code {
  const bits = Number(/\d+/.exec(type)?.[0] ?? 32);
  const wrapped = (type.startsWith("u") ? BigInt.asUintN : BigInt.asIntN)(bits, BigInt(value));
  return { text: `${wrapped}_${type}`, loose: wrapped < 0n };
}

export function floatLiteral(value: number): Code {
  if (Number.isNaN(value)) return { text: "f64::NAN" };
  if (!Number.isFinite(value)) return { text: value > 0 ? "f64::INFINITY" : "f64::NEG_INFINITY" };
  const text = Object.is(value, -0) ? "-0" : String(value);
  return { text: `${text}_f64`, loose: text.startsWith("-") };
}

export function bigintLiteral(value: bigint): Code {
  if (BigInt.asIntN(64, value) === value)
    return { text: `BigInt::from_i64(${integerLiteral(value).text})` };
  const words: string[] = [];
  for (let rest = value < 0n ? -value : value; rest > 0n; rest >>= 32n) {
    words.push(`0x${BigInt.asUintN(32, rest).toString(16)}`);
  }
  return { text: `BigInt::from_words(${value < 0n}, &[${words.join(", ")}])` };
}

export function wordsLiteral(words: readonly number[]): string {
  return `&[${words.map((word) => word >>> 0).join(", ")}]`;
}

const DATA_PER_LINE = 8;
/** As in the runtime's `string/landmarks.rs`. */
const LONG_TEXT = 256;
/** Each has code of its own. Any more share the interpreter, so that a table of patterns stays small. */
const MOST_DIRECT_PATTERNS = 8;

export class StaticData {
  readonly declarations: string[] = [];
  /** Statements for the start of the module's set-up. */
  readonly setUp = new Set<string>();
  private readonly names = new Names<string>();
  private readonly declared = new Set<string>();
  private readonly directPatterns = new Set<string>();

  /** A static `Literal`. It is a constant expression only for text that is well formed. */
  text(value: string): string {
    const hint = /[a-z]/i.test(value) ? `_${snakeCase(value.slice(0, 24)).toUpperCase()}` : "";
    const bytes = toWtf8(value);
    const name = this.declare(
      `TEXT${hint}`,
      `Literal = Literal::new(${byteString(bytes)}, ${value.length})`,
    );
    if (value.length > LONG_TEXT && bytes.length > value.length)
      this.setUp.add(`string::note_landmarks(&${name}.view());`);
    return value.isWellFormed() ? name : `${name}.ill_formed()`;
  }

  /** The program of a known regular expression, with its data declared once. */
  pattern(program: readonly number[]): string {
    const words = wordsLiteral(program);
    if (this.directPatterns.size < MOST_DIRECT_PATTERNS) this.directPatterns.add(words);
    const maker = this.directPatterns.has(words) ? "direct_pattern!" : "regex::Fixed::interpreted";
    return `${this.declare("PATTERN", `regex::Fixed = ${maker}(${words})`)}.program()`;
  }

  table(type: string, items: readonly string[]): string {
    const lines: string[] = [];
    for (let start = 0; start < items.length; start += DATA_PER_LINE) {
      lines.push(`${items.slice(start, start + DATA_PER_LINE).join(", ")},`);
    }
    return this.declare("DATA", `[${type}; ${items.length}] = [${braces(lines).slice(1, -1)}]`);
  }

  private declare(preferred: string, definition: string): string {
    const name = this.names.of(definition, preferred);
    if (!this.declared.has(name)) this.declarations.push(`static ${name}: ${definition};`);
    this.declared.add(name);
    return name;
  }
}
