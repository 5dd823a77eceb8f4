// What a file's backslashes show of its writer. The whole file is looked through, since its first
// escape may be in its last row.
import { MAXIMUM_ROW_LENGTH } from "../options.js";
import { countLineBreaks } from "../text.js";

export type Sign =
  /** `\N`. */
  | "null"
  /** `\\`. */
  | "pair"
  /** `\n`, `\t` and the like. */
  | "letter"
  /** `\0`, which only MySQL writes. */
  | "zero"
  /** A backslash before a line break or the delimiter, which only MySQL writes. */
  | "separator"
  /** `\"` within a cell, where it cannot be a backslash and then the cell's end. */
  | "quote"
  | "quoteOrEnd"
  /** `C:\new`, whose letters happen to be those of escapes. */
  | "path"
  /** A backslash that no writer of escapes would leave alone, as in `\d`. */
  | "stray"
  | "openingQuote"
  /** A quote within a cell, which a writer that escapes quotes would not leave alone. */
  | "innerQuote"
  /** A whole cell as RFC 4180 writes one that holds a quote. */
  | "doubledQuote"
  /** For cqlsh: `\\\\` and `\\n`, which are one character each if text is escaped twice. */
  | "fourfold"
  | "pairAndLetter"
  /** For cqlsh: `C:\\temp`, which is more likely a path that is escaped once than a tab. */
  | "pairInPath"
  /** For cqlsh: what two layers of escapes never give. */
  | "oneLayer";

export interface Sighting {
  readonly line: number;
  readonly text: string;
}

/** Where each sign is first seen. */
export type Signs = ReadonlyMap<Sign, Sighting>;

const LETTERS = "nrtbfv";
const AROUND = 20;

/** Pieces that end where lines do, so that no sign is cut in two. */
export async function* wholeLines(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let held = "";
  for await (const piece of pieces) {
    const end = held.length > MAXIMUM_ROW_LENGTH ? piece.length : piece.lastIndexOf("\n") + 1;
    if (end > 0) yield held + piece.slice(0, end);
    held = (end > 0 ? "" : held) + piece.slice(end);
  }
  yield held;
}

export class Survey {
  readonly signs = new Map<Sign, Sighting>();
  readonly #tokens: RegExp;
  readonly #doubled: RegExp;
  #line = 1;
  #text = "";

  constructor(
    private readonly delimiter: string,
    private readonly quote: string,
  ) {
    const quoteCode = `\\u{${quote.charCodeAt(0).toString(16)}}`;
    this.#tokens = new RegExp(String.raw`\\\\\\\\|\\[^]|${quoteCode}`, "gu");
    const others = `[^${quoteCode}]*`;
    this.#doubled = new RegExp(
      `${quoteCode}(?:${others}${quoteCode}{2})+${others}${quoteCode}`,
      "uy",
    );
  }

  async read(pieces: AsyncIterable<string>): Promise<void> {
    for await (const text of wholeLines(pieces)) this.add(text);
  }

  /** The text must start where a line does. */
  add(text: string): void {
    this.#text = text;
    if (text.includes("\\") || (!this.signs.has("doubledQuote") && text.includes(this.quote))) {
      for (const { 0: token, index } of text.matchAll(this.#tokens)) {
        if (token === this.quote) this.#addQuote(index);
        else this.#addEscape(token, index);
      }
    }
    this.#line += countLineBreaks(text);
  }

  #isEdge(at: number): boolean {
    const character = this.#text[at] ?? "\n";
    return character === this.delimiter || character === "\n" || character === "\r";
  }

  #addQuote(at: number): void {
    if (!this.#isEdge(at - 1))
      return this.#isEdge(at + 1) ? undefined : this.#see("innerQuote", at);
    this.#see("openingQuote", at);
    this.#doubled.lastIndex = at;
    const [cell] = this.#doubled.exec(this.#text) ?? [];
    const isWhole = cell !== undefined && this.#isEdge(at + cell.length);
    if (isWhole && !cell.includes(`\\${this.quote}`)) this.#see("doubledQuote", at);
  }

  #addEscape(token: string, at: number): void {
    const text = this.#text;
    const [, escaped = ""] = token;
    const end = at + token.length;
    const followsDrive = /(?<![\p{L}\d])[A-Z]:$/iu.test(text.slice(Math.max(at - 3, 0), at));
    if (token.length === 4) {
      this.#see("pair", at);
      this.#see("fourfold", at);
    } else if (escaped === "\\") {
      this.#see("pair", at);
      const isEscape = /^([nrt]|x[\da-f]{2})/.test(text.slice(end, end + 3));
      this.#see(!isEscape ? "oneLayer" : followsDrive ? "pairInPath" : "pairAndLetter", at);
    } else if (escaped === this.quote) {
      const mayEnd = this.#isEdge(end) || text[end] === this.quote;
      this.#see(mayEnd ? "quoteOrEnd" : "quote", at);
    } else if (this.#isEdge(at + 1)) {
      this.#see("separator", at);
    } else if ("N.".includes(escaped) && this.#isEdge(at - 1) && this.#isEdge(end)) {
      this.#see("null", at);
    } else if (LETTERS.includes(escaped) || escaped === "0") {
      const isInPath = /(?<![\p{L}\d])[A-Z]:(\\[\w .-]+)*$/iu.test(
        text.slice(Math.max(at - 260, 0), at),
      );
      this.#see(isInPath ? "path" : escaped === "0" ? "zero" : "letter", at);
      this.#see("oneLayer", at);
    } else {
      this.#see("stray", at);
    }
  }

  #see(sign: Sign, at: number): void {
    if (this.signs.has(sign)) return;
    const before = this.#text.slice(0, at);
    const start = Math.max(before.lastIndexOf("\n") + 1, at - AROUND);
    const [text = ""] = this.#text.slice(start, at + AROUND).split(/[\r\n]/);
    this.signs.set(sign, { line: this.#line + countLineBreaks(before), text: text.toWellFormed() });
  }
}
