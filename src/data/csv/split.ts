// Cutting a stream of text into records. A library that goes a byte at a time would take most of
// the time of a load, and none knows the escapes of a dump.
import { malformedFile, rowTooLarge } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { MAXIMUM_ROW_LENGTH } from "../options.js";
import type { CsvRecord } from "../table/cells.js";

export interface Found extends Omit<CsvRecord, "line"> {
  /** Where the next record starts. */
  readonly end: number;
  /** How many lines it takes. */
  readonly lines: number;
}

export interface Syntax {
  /** Nothing, if the text ends before the record does. A record without cells is passed over. */
  recordAt(text: string, start: number, isLast: boolean): Found | undefined;
  /** What is wrong with a file that ends within a record. */
  readonly unfinished: string;
}

export class Splitter {
  /** Where the next record starts. */
  line = 1;
  /** The start of a record whose end has not come. */
  pending = "";

  constructor(private readonly syntax: Syntax) {}

  /** Called without a piece at the end, which also ends the last line. */
  read(piece?: string): CsvRecord[] {
    const text = this.pending + (piece ?? (this.pending === "" ? "" : "\n"));
    const records: CsvRecord[] = [];
    let start = 0;
    while (start < text.length) {
      const found = this.syntax.recordAt(text, start, piece === undefined);
      if (!found) break;
      const { cells, malformed } = found;
      if (cells.length > 0) records.push({ line: this.line, cells, malformed });
      this.line += found.lines;
      start = found.end;
    }
    this.pending = text.slice(start);
    return records;
  }
}

export async function* readRecords(
  pieces: AsyncIterable<string>,
  syntax: Syntax,
  file: string,
): AsyncGenerator<CsvRecord[]> {
  const splitter = new Splitter(syntax);
  let held = "";
  for await (const piece of pieces) {
    held += piece;
    // A record is read again from its start with each piece, so a long one takes ever longer pieces.
    if (held.length < splitter.pending.length / 4) continue;
    yield splitter.read(held);
    held = "";
    if (splitter.pending.length > MAXIMUM_ROW_LENGTH) {
      throw new UdfcError(rowTooLarge({ file, line: splitter.line }, MAXIMUM_ROW_LENGTH));
    }
  }
  yield [...splitter.read(held), ...splitter.read()];
  if (splitter.pending === "") return;
  throw new UdfcError(malformedFile({ file, line: splitter.line }, syntax.unfinished));
}
