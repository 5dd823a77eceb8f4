// Telling from the start of a file how its cells are separated and quoted.
import { badReadOption } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Field } from "../../typemap/boundary.js";
import type { ReadOptions } from "../options.js";
import { countNamed, type CsvRecord, SAMPLE_RECORDS } from "../table/cells.js";
import { type Dialect, PlainSyntax } from "./plain.js";
import { Splitter } from "./split.js";

const DELIMITERS = [",", "\t", ";", "|"];
const OPENING_QUOTE = /(?:^|[,;|\t]) *("|'\{"|'\[ *-?\d)/gm;

/** Excel's way to name the delimiter, on a first line of its own. */
export const SEPARATOR_LINE = /^"?sep=(.)"?(?=[\r\n])/i;

export function detectDialect(
  sample: string,
  columns: readonly Field[],
  usual: string,
  options: ReadOptions,
): Dialect {
  const named = checked("delimiter", options.delimiter) ?? SEPARATOR_LINE.exec(sample)?.[1];
  const body = sample.replace(SEPARATOR_LINE, "");
  const quote = checked("quote", options.quote) ?? (isDump(options) ? '"' : detectQuote(body));
  if (named === quote) throw new UdfcError(badReadOption("the delimiter cannot be the quote"));
  const delimiters = named === undefined ? new Set([usual, ...DELIMITERS]) : [named];
  // Whether backslashes are escapes is not known yet, so both readings may speak for a delimiter.
  const readings = new Set([body, body.replace(/\\[^]/g, "_")]);
  const candidates = [...delimiters].flatMap((delimiter) =>
    [...readings].map((text) => {
      const records = sampleRecords(text, { delimiter, quote, padded: false });
      return { delimiter, records, score: score(records, columns) };
    }),
  );
  const { delimiter, records } = candidates.reduce((best, next) =>
    next.score > best.score ? next : best,
  );
  return { delimiter, quote, padded: isPadded(records) };
}

/** The first records of a sample, as far as they can be read. */
function sampleRecords(sample: string, dialect: Dialect): CsvRecord[] {
  return new Splitter(new PlainSyntax(dialect)).read(`${sample}\n`).slice(0, SAMPLE_RECORDS);
}

function isDump({ dialect = "csv" }: ReadOptions): boolean {
  return dialect !== "csv";
}

function checked(option: string, value: string | undefined): string | undefined {
  const character = value === "\\t" || value === "tab" ? "\t" : value;
  if (character === undefined || /^[^\r\n]$/.test(character)) return character;
  throw new UdfcError(badReadOption(`the ${option} must be one character`));
}

/** Apostrophes are common in text, so they are quotes only around JSON or a whole first line. */
function detectQuote(sample: string): string {
  const openings = Array.from(sample.matchAll(OPENING_QUOTE), ([, opening]) => opening);
  const enclosesJson = openings[0] === "'{\"" || (openings.length > 0 && !openings.includes('"'));
  const firstLineIsQuoted = /^\s*'[^'\n]*'(?: *[,;|\t] *'[^'\n]*')+\r?\n/.test(sample);
  return firstLineIsQuoted || enclosesJson ? "'" : '"';
}

/** Names in a header count most, then rows of the width asked for, then rows of any one width. */
function score(records: readonly CsvRecord[], columns: readonly Field[]): number {
  const named = Math.max(0, ...records.map((record) => countNamed(record, columns)));
  const widths = records.map(({ cells }) => cells.length).filter((width) => width > 1);
  const fitting = widths.filter((width) => width === columns.length).length;
  const isEven = widths.length === records.length && new Set(widths).size === 1;
  return (named * (SAMPLE_RECORDS + 1) + fitting) * 2 + Number(isEven);
}

/** Spaces are layout if they stand beside every delimiter of the first row that has any. */
function isPadded(records: readonly CsvRecord[]): boolean {
  const cells = records.find((record) => record.cells.length > 1)?.cells ?? [];
  const gaps = cells.slice(1).map(({ text, quoted }) => !quoted && text.startsWith(" "));
  return gaps.length > 0 && gaps.every(Boolean);
}
