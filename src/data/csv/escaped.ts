// Records of a file whose backslashes are escapes.
import type { DialectName } from "../options.js";
import { countLineBreaks } from "../text.js";
import { unescapePython } from "../values/literals.js";
import type { Cell } from "../table/cells.js";
import type { Found, Syntax } from "./split.js";

export interface EscapedDialect {
  readonly writer: Exclude<DialectName, "csv">;
  readonly delimiter: string;
  /** Absent where cells are never enclosed, so that a quote is a character like any other. */
  readonly quote: string | undefined;
  readonly isCrlf: boolean;
}

const CONTROLS: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  0: "\0",
  Z: "\x1a",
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

export class EscapedSyntax implements Syntax {
  readonly unfinished = "the last row is cut short, within a quote or after a backslash";

  constructor(private readonly dialect: EscapedDialect) {}

  recordAt(text: string, first: number, isLast: boolean): Found | undefined {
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
        if (character === delimiter) continue;
        const end = at + (isCr ? 2 : 1);
        const written = text.slice(first, at);
        // Postgres ends a dump within a script with this line.
        return {
          cells: written === "\\." ? [] : cells,
          malformed,
          end,
          lines: countLineBreaks(written) + 1,
        };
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
