// Delimited text to records of cells, which know whether they were quoted.
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { malformedFile, type Place, rowTooLarge } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { MAXIMUM_ROW_LENGTH } from "../options.js";
import type { Cell, CsvRecord } from "../table/cells.js";

export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  /** Whether spaces around cells are layout, as in `1, one`. */
  readonly padded: boolean;
}

interface Parsed {
  readonly record: readonly string[];
  readonly raw: string;
}

function parserOptions({ delimiter, quote, padded }: Dialect): Options {
  return {
    delimiter,
    quote,
    escape: quote,
    ltrim: padded,
    record_delimiter: ["\r\n", "\n", "\r"],
    max_record_size: MAXIMUM_ROW_LENGTH,
    raw: true,
    relax_column_count: true,
    relax_quotes: true,
  };
}

/** The records that are not blank, in batches. */
export async function* readRecords(
  pieces: AsyncIterable<string>,
  dialect: Dialect,
  file: string,
): AsyncGenerator<CsvRecord[]> {
  const collector = new Collector(dialect);
  const parser = parse(parserOptions(dialect));
  // Each failure also reaches the callback of the write that met it.
  parser.on("error", () => {});
  async function* feed(piece?: string): AsyncGenerator<CsvRecord[]> {
    const failure = await new Promise((resolve) => {
      if (piece === undefined) parser.end(resolve);
      else parser.write(piece, resolve);
    });
    yield collector.take();
    if (failure) throw explain(failure, { file, line: collector.line });
  }
  // Records are taken as they are pushed: a stream that fails drops those that it has queued.
  parser.push = (parsed: Parsed | null): boolean => {
    if (parsed) collector.add(parsed);
    return true;
  };
  for await (const piece of pieces) yield* feed(piece);
  yield* feed();
}

/** The first records of a sample, as far as they can be read. */
export function sampleRecords(sample: string, dialect: Dialect, count: number): CsvRecord[] {
  const collector = new Collector(dialect);
  const options = { ...parserOptions(dialect), to: count, skip_records_with_error: true };
  for (const parsed of parseAll(sample, options)) collector.add(parsed as unknown as Parsed);
  return collector.take();
}

function explain(failure: unknown, place: Place): unknown {
  if (!(failure instanceof CsvError)) return failure;
  if (failure.code === "CSV_MAX_RECORD_SIZE") {
    return new UdfcError(rowTooLarge(place, MAXIMUM_ROW_LENGTH));
  }
  const isOpen = failure.code === "CSV_QUOTE_NOT_CLOSED";
  return new UdfcError(malformedFile(place, isOpen ? "a quote is never closed" : failure.message));
}

class Collector {
  /** Where the next record starts. */
  line = 1;
  #records: CsvRecord[] = [];

  constructor(private readonly dialect: Dialect) {}

  add({ record, raw }: Parsed): void {
    const { line } = this;
    const hasQuotes = raw.includes(this.dialect.quote);
    this.line += hasQuotes ? (raw.match(/\r\n?|\n/g)?.length ?? 0) : 1;
    const marked = hasQuotes ? markQuoted(record, raw, this.dialect) : undefined;
    const cells = marked ?? record.map((text) => unquotedCell(text, this.dialect));
    if (!isBlank(cells)) this.#records.push({ line, cells, malformed: hasQuotes && !marked });
  }

  take(): CsvRecord[] {
    return this.#records.splice(0);
  }
}

function unquotedCell(text: string, { padded }: Dialect): Cell {
  return { text: padded ? text.trimEnd() : text, quoted: false };
}

/** DOS programs end a file with Ctrl-Z. */
function isBlank(cells: readonly Cell[]): boolean {
  return cells.every(({ text, quoted }) => !quoted && (text.trim() === "" || text === "\x1a"));
}

/**
 * Finds each field again in the record's own text. The parser can say which were quoted, but only
 * through a callback that makes it several times slower.
 */
function markQuoted(fields: readonly string[], raw: string, dialect: Dialect): Cell[] | undefined {
  const { quote, delimiter, padded } = dialect;
  const cells: Cell[] = [];
  let at = 0;
  for (const text of fields) {
    while (padded && raw[at] !== delimiter && /[^\S\r\n]/.test(raw[at] ?? "")) at++;
    const enclosed = raw[at] === quote ? quote + text.replaceAll(quote, quote + quote) + quote : "";
    const quoted = enclosed !== "" && raw.startsWith(enclosed, at);
    // Such a cell has lost the delimiters that its quotes were meant to protect.
    const isStray = !quoted && delimiter !== "\t" && text.trimStart().startsWith(quote);
    if (isStray || (!quoted && !raw.startsWith(text, at))) return undefined;
    cells.push(quoted ? { text, quoted } : unquotedCell(text, dialect));
    at += (quoted ? enclosed : text).length + delimiter.length;
  }
  return cells;
}
