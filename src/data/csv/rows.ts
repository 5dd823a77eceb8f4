// CSV and TSV, plain or with backslash escapes.
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../typemap/boundary.js";
import { bareType } from "../../typemap/json.js";
import { readTable } from "../table/rows.js";
import type { CsvRecord } from "../table/cells.js";
import type { DialectName } from "../options.js";
import { peek, totalLength } from "../peek.js";
import type { Notation, RawBatch, Request } from "../raw.js";
import type { Source } from "../source.js";
import { bytesOf, decodeText, onlyValid } from "../text.js";
import { nameOf } from "../values/column.js";
import { detectDialect, SEPARATOR_LINE } from "./dialect.js";
import { EscapedSyntax } from "./escaped.js";
import { PlainSyntax } from "./plain.js";
import { readRecords } from "./split.js";
import { Survey, wholeLines } from "./survey.js";
import { checkStillPlain, decideWriter, type Evidence } from "./writer.js";

const SAMPLE_LENGTH = 32 * 1024;

const LITERALS: Readonly<Partial<Record<DialectName, Notation["literals"]>>> = {
  cqlsh: "cql",
  "cqlsh-once": "cql",
  postgres: "postgres",
};

/** Most files have no backslash, and looking for one is much quicker than a survey. */
async function surveyFile(source: Source, survey: Survey, encoding?: string): Promise<void> {
  const again = async (use: (copy: Source) => Promise<boolean>): Promise<boolean> => {
    const copy = await source.reopen?.();
    // A fault of the file is met again, in its turn, when the rows are read.
    return copy ? use(copy).catch(isUdfcError).finally(copy.close) : false;
  };
  const hasBackslash = await again(async ({ chunks }) => {
    for await (const chunk of chunks) if (chunk.includes("\\")) return true;
    return false;
  });
  if (hasBackslash) await again((copy) => survey.read(decodeText(copy, encoding)).then(() => true));
}

function isUdfcError(cause: unknown): true {
  if (cause instanceof UdfcError) return true;
  throw cause;
}

async function* watched(
  pieces: AsyncIterable<string>,
  evidence: Evidence,
  quote: string,
): AsyncGenerator<string> {
  const survey = new Survey(evidence.delimiter, quote);
  for await (const text of wholeLines(pieces)) {
    survey.add(text);
    checkStillPlain({ ...evidence, signs: survey.signs });
    yield text;
  }
}

/** Most of them, since a value may hold a line break of the other kind. */
function endsLinesInCrlf(sample: string): boolean {
  const outside = sample.replace(/\\[^]/g, "_").replace(/(?<=^|[,;|\t\n])"[^"]*"/g, "_");
  const ends = outside.match(/\r?\n/g) ?? [];
  return ends.length > 0 && 2 * ends.filter((end) => end === "\r\n").length >= ends.length;
}

/** MySQL encloses cells only if told to, and then it encloses all text and escapes each quote. */
function quoteOf(
  writer: DialectName,
  { signs, delimiter }: Evidence,
  sample: string,
  quote: string,
): string | undefined {
  if (writer !== "mysql") return writer === "postgres" ? undefined : quote;
  if (signs.has("quote") || signs.has("quoteOrEnd")) return quote;
  if (signs.has("innerQuote")) return undefined;
  const isBareWord = (cell: string): boolean => !cell.includes(quote) && /\p{L}{2}/u.test(cell);
  return delimiter === "\t" && sample.split(/[\t\n]/).some(isBareWord) ? undefined : quote;
}

/** MySQL writes a blob as its bytes, though a query may have made hex or JSON of it. */
function withRawBytes(text: string, type: BoundaryType): string | Uint8Array {
  const bare = bareType(type);
  if (nameOf(bare) === "blob") return /^0x([\da-f]{2})+$/i.test(text) ? text : bytesOf(text);
  return bare.kind === "vector" && !/^(\[[ -~]*\]|(0x)?[\da-f]*)$/i.test(text)
    ? bytesOf(text)
    : text;
}

async function* withoutFirstLine(batches: AsyncIterable<CsvRecord[]>): AsyncGenerator<CsvRecord[]> {
  for await (const records of batches) yield records.filter(({ line }) => line > 1);
}

export async function* readCsv(
  source: Source,
  pieces: AsyncIterable<string>,
  usualDelimiter: string,
  request: Request,
): AsyncGenerator<RawBatch> {
  const { columns, options } = request;
  const file = source.name;
  const text = await peek(pieces, (head) => totalLength(head) >= SAMPLE_LENGTH);
  const sample = text.head.join("");
  const dialect = detectDialect(sample.toWellFormed(), columns, usualDelimiter, options);
  const { delimiter, quote } = dialect;
  const survey = new Survey(delimiter, quote);
  const isWhole = text.complete || source.reopen !== undefined;
  if (text.complete) survey.add(sample);
  else if (!isWhole) survey.add(sample.slice(0, sample.lastIndexOf("\n") + 1));
  else if (options.dialect !== "csv") await surveyFile(source, survey, options.encoding);
  const isCrlf = endsLinesInCrlf(sample);
  const evidence = {
    file,
    signs: survey.signs,
    delimiter,
    isCrlf,
    isMarked: source.start.startsWith("\xef\xbb\xbf"),
  };
  const writer = decideWriter(evidence, options);

  const valid = writer === "mysql" ? text.all : onlyValid(text.all, file);
  const mayChange = !isWhole && options.dialect === undefined && writer === "csv";
  const enclosing = options.quote ?? quoteOf(writer, evidence, sample, quote);
  const syntax =
    writer === "csv"
      ? new PlainSyntax(dialect)
      : new EscapedSyntax({ writer, delimiter, quote: enclosing, isCrlf });
  const records = readRecords(mayChange ? watched(valid, evidence, quote) : valid, syntax, file);
  yield* readTable(SEPARATOR_LINE.test(sample) ? withoutFirstLine(records) : records, request, {
    file,
    delimiter,
    notation: { origin: "cells", literals: LITERALS[options.dialect ?? writer] },
    memberOf: writer === "mysql" ? withRawBytes : undefined,
  });
}
