// Records as RFC 4180 has them, with any of the three line ends.
import type { Cell } from "../table/cells.js";
import type { Found, Syntax } from "./split.js";

export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  /** Whether spaces around cells are layout, as in `1, one`. */
  readonly padded: boolean;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** DOS programs end a file with Ctrl-Z. */
function isBlank(cells: readonly Cell[]): boolean {
  return cells.every(({ text, quoted }) => !quoted && (text.trim() === "" || text === "\x1a"));
}

export class PlainSyntax implements Syntax {
  readonly unfinished = "a quote is never closed";

  constructor(private readonly dialect: Dialect) {}

  recordAt(text: string, first: number): Found | undefined {
    const { delimiter, quote, padded } = this.dialect;
    const cells: Cell[] = [];
    let malformed = false;
    let lines = 1;
    for (let start = first; ;) {
      while (padded && text[start] !== delimiter && /[^\S\r\n]/.test(text[start] ?? "")) start++;
      const closing = text[start] === quote ? this.#closingQuote(text, start) : start - 1;
      const end = closing === undefined ? undefined : this.#endOfCell(text, closing + 1);
      if (closing === undefined || end === undefined) return undefined;

      const inner = text.slice(start + 1, Math.max(closing, start));
      if (inner.includes("\n") || inner.includes("\r"))
        lines += inner.match(/\r\n?|\n/g)?.length ?? 0;
      const rest = padded ? text.slice(closing + 1, end).trimEnd() : text.slice(closing + 1, end);
      if (closing > start && rest === "") {
        cells.push({ text: inner.replaceAll(quote + quote, quote), quoted: true });
      } else {
        const bare = text.slice(start, closing + 1) + rest;
        // Such a cell may have lost delimiters, or taken in others. TSV is often written unquoted.
        malformed ||=
          delimiter === "\t" ? /[\t\r\n]/.test(inner) : bare.trimStart().startsWith(quote);
        cells.push({ text: bare, quoted: false });
      }

      start = end + 1;
      if (text[end] === delimiter) continue;
      const isReturn = text.charCodeAt(end) === CARRIAGE_RETURN;
      if (isReturn && start === text.length) return undefined;
      if (isReturn && text.charCodeAt(start) === LINE_FEED) start++;
      return { cells: isBlank(cells) ? [] : cells, malformed, end: start, lines };
    }
  }

  #closingQuote(text: string, opening: number): number | undefined {
    const { quote } = this.dialect;
    let at = text.indexOf(quote, opening + 1);
    while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
    return at < 0 ? undefined : at;
  }

  #endOfCell(text: string, start: number): number | undefined {
    const delimiter = this.dialect.delimiter.charCodeAt(0);
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === LINE_FEED || code === CARRIAGE_RETURN) return at;
    }
    return undefined;
  }
}
