// Records of a file whose backslashes are escapes. csv-parse knows those only within quotes.
import { malformedFile, rowTooLarge } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { type DialectName, MAXIMUM_ROW_LENGTH } from "../options.js";
import { countLineBreaks } from "../text.js";
import { unescapePython } from "../values/literals.js";
import type { Cell, CsvRecord } from "../table/cells.js";

export interface EscapedDialect {
  readonly writer: Exclude<DialectName, "csv">;
  readonly delimiter: string;
  /** Absent where cells are never enclosed, so that a quote is a character like any other. */
  readonly quote: string | undefined;
  readonly isCrlf: boolean;
}

const CONTROLS: Readonly<Record<string, string>> = {
  ...{ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" },
  ...{ 0: "\0", Z: "\x1a" },
};

function controlOr(letters: string): (text: string) => string {
  const decode = (_: string, letter: string): string =>
    letters.includes(letter) ? (CONTROLS[letter] ?? letter) : letter;
  return (text) => text.replace(/\\([^])/gu, decode);
}

const UNESCAPE: Readonly<Record<EscapedDialect["writer"], (text: string) => string>> = {
  mysql: controlOr("0bnrtZ"),
  postgres: controlOr("bfnrtv"),
  "cqlsh-once": (text) => text.replace(/\\(x[\da-f]{2}|[^])/gu, cqlshCharacter),
  cqlsh: (text) => unescapePython(controlOr("")(text)),
};

function cqlshCharacter(escape: string, rest: string): string {
  return /^([nrt]|x..)$/.test(rest) ? unescapePython(escape) : rest;
}

class Splitter {
  /** Where the next record starts. */
  line = 1;
  #text = "";

  constructor(
    private readonly dialect: EscapedDialect,
    private readonly file: string,
  ) {}

  /** Called without a piece at the end. */
  read(piece?: string): CsvRecord[] {
    const text = this.#text + (piece ?? (this.#text === "" ? "" : "\n"));
    const records: CsvRecord[] = [];
    let start = 0;
    while (start < text.length) {
      const found = this.#record(text, start, piece === undefined);
      if (!found) break;
      // Postgres ends a dump within a script with this line.
      const isEndMark = found.end - start <= 4 && text.startsWith("\\.", start);
      if (!isEndMark)
        records.push({ line: this.line, cells: found.cells, malformed: found.malformed });
      this.line += countLineBreaks(text.slice(start, found.end));
      start = found.end;
    }
    this.#text = text.slice(start);
    return records;
  }

  get pendingLength(): number {
    return this.#text.length;
  }

  checkEnd(): void {
    if (this.#text === "") return;
    const reason = "the last row is cut short, within a quote or after a backslash";
    throw new UdfcError(malformedFile({ file: this.file, line: this.line }, reason));
  }

  /** Nothing, if the text ends before the record does. */
  #record(
    text: string,
    first: number,
    isLast: boolean,
  ): (Pick<CsvRecord, "cells" | "malformed"> & { end: number }) | undefined {
    const { delimiter, quote, writer, isCrlf } = this.dialect;
    // MySQL escapes only the first character of the line end that it was given.
    const endsAtCrlf = writer !== "mysql" || isCrlf;
    const endsAtLf = writer !== "mysql" || !isCrlf;
    const cells: Cell[] = [];
    let malformed = false;
    let start = first;
    let closedAt = -1;
    let isOpen = false;
    for (let at = first; at < text.length; at++) {
      const character = text[at];
      if (character === "\\") {
        at++;
      } else if (character === quote && (isOpen || at === start)) {
        if (isOpen && text[at + 1] === quote) at++;
        else isOpen = !isOpen;
        if (!isOpen) closedAt = at;
      } else if (!isOpen) {
        const isCr = endsAtCrlf && character === "\r" && text[at + 1] === "\n";
        const isLf = character === "\n" && (endsAtLf || (isLast && at === text.length - 1));
        if (character !== delimiter && !isCr && !isLf) continue;
        const isEnclosed = closedAt > start;
        malformed ||= isEnclosed && closedAt !== at - 1;
        cells.push(this.#cell(text.slice(start, at), isEnclosed));
        start = at + 1;
        if (character !== delimiter) return { cells, malformed, end: at + (isCr ? 2 : 1) };
      }
    }
    return undefined;
  }

  #cell(written: string, isEnclosed: boolean): Cell {
    const { writer, quote = "" } = this.dialect;
    if (written === "\\N") return { text: written, quoted: false };
    const inner = isEnclosed ? withSingleQuotes(written.slice(1, -1), quote) : written;
    const text = inner.includes("\\") ? UNESCAPE[writer](inner) : inner;
    // Only cqlsh writes NULL as nothing.
    const isEmptyText = text === "" && (writer === "mysql" || writer === "postgres");
    return { text, quoted: isEnclosed || isEmptyText || text === "\\N" };
  }
}

function withSingleQuotes(text: string, quote: string): string {
  if (!text.includes(quote + quote)) return text;
  return text.replace(/\\[^]|([^])\1/gu, (found, twice) => (twice === quote ? quote : found));
}

export async function* readEscapedRecords(
  pieces: AsyncIterable<string>,
  dialect: EscapedDialect,
  file: string,
): AsyncGenerator<CsvRecord[]> {
  const splitter = new Splitter(dialect, file);
  let held = "";
  for await (const piece of pieces) {
    held += piece;
    // A record is read again from its start with each piece, so a long one takes ever longer pieces.
    if (held.length < splitter.pendingLength / 4) continue;
    yield splitter.read(held);
    held = "";
    if (splitter.pendingLength > MAXIMUM_ROW_LENGTH) {
      throw new UdfcError(rowTooLarge({ file, line: splitter.line }, MAXIMUM_ROW_LENGTH));
    }
  }
  yield [...splitter.read(held), ...splitter.read()];
  splitter.checkEnd();
}
