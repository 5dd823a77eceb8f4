// Pieces of Rust's syntax.

const KEYWORDS = new Set(
  `abstract as async await become box break const continue crate do dyn else enum extern false final
  fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static
  struct super trait true try type typeof unsafe unsized use virtual where while yield
  drop finish_call initialise`.split(/\s+/),
);

function words(name: string): string[] {
  const spaced = name.replace(/([a-z\d])([A-Z])/g, "$1 $2");
  const found = spaced.toLowerCase().match(/[a-z\d]+/g) ?? ["value"];
  return /^\d/.test(found[0]) ? ["item", ...found] : found;
}

/** Any text as a Rust identifier. Different texts may give the same one. */
export function snakeCase(name: string): string {
  const joined = words(name).slice(0, 6).join("_");
  return KEYWORDS.has(joined) ? `${joined}_` : joined;
}

export function pascalCase(name: string): string {
  return words(name)
    .slice(0, 6)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

/** Gives each thing a name that no other thing of the same `Names` has. */
export class Names<Thing> {
  private readonly names = new Map<Thing, string>();
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  of(thing: Thing, preferred: string): string {
    let name = this.names.get(thing);
    if (name !== undefined) return name;
    let count = this.counts.get(preferred) ?? 1;
    for (name = preferred; this.taken.has(name); name = `${preferred}${count}`) count++;
    this.counts.set(preferred, count);
    this.taken.add(name);
    this.names.set(thing, name);
    return name;
  }
}

export function braces(lines: readonly string[]): string {
  if (lines.length === 0) return "{}";
  return `{\n    ${lines.join("\n").replaceAll("\n", "\n    ")}\n}`;
}

/** An expression, and whether it needs parentheses to be an operand or a receiver. */
export interface Code {
  readonly text: string;
  readonly loose?: boolean;
}

export function tight(code: Code): string {
  return code.loose ? `(${code.text})` : code.text;
}

export function cast(code: Code, type: string): Code {
  return { text: `${tight(code)} as ${type}`, loose: true };
}

export function match(subject: string, arms: readonly string[]): Code {
  return { text: `match ${subject} ${braces(arms.map((arm) => `${arm},`))}`, loose: true };
}

/** The shortest form of an `if`, whose arms are given as lines. */
export function ifElse(test: Code, yes: readonly string[], no: readonly string[]): Code {
  const [first, second] = [yes, no].map((lines) => (lines.length === 1 ? lines.join("") : ""));
  const operand = (text: string): string => (/^[\w.]+$/.test(text) ? text : `(${text})`);
  const loose = (text: string): Code => ({ text, loose: true });
  const subject = test.text.includes("{") ? `(${test.text})` : test.text;
  if (first === "true" && second === "false") return test;
  if (first === "false" && second === "true") return loose(`!${tight(test)}`);
  if (first && second === "false" && !/[;}]$/.test(first))
    return loose(`${tight(test)} && ${operand(first)}`);
  if (second && first === "true" && !/[;}]$/.test(second))
    return loose(`${tight(test)} || ${operand(second)}`);
  if (no.length === 0) return loose(`if ${subject} ${braces(yes)}`);
  if (yes.length === 0) return loose(`if !${tight(test)} ${braces(no)}`);
  return loose(`if ${subject} ${braces(yes)} else ${braces(no)}`);
}

export function byteString(bytes: Uint8Array): string {
  const escape = (byte: number): string => {
    const plain = byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c;
    return plain ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`;
  };
  return `b"${Array.from(bytes, escape).join("")}"`;
}

export function quote(text: string): string {
  const escape = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${text.replace(/[^\w -]/gu, escape)}"`;
}
