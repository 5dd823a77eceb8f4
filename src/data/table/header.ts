// Finding the header of a CSV file or a sheet, if it has one, and which cell holds each column.
import { ambiguousHeader, firstLineIsData } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Field } from "../../typemap/boundary.js";
import { columnName } from "../../typemap/names.js";
import { findColumns, namesOf } from "../names.js";
import type { Request } from "../raw.js";
import { isText } from "../values/column.js";
import { type Cell, countNamed, type CsvRecord } from "./cells.js";

export interface Layout {
  readonly header: CsvRecord | undefined;
  /** What each cell of a row is called. */
  readonly names: readonly string[];
  /** For each column asked for, its cell. */
  readonly indexes: readonly (number | undefined)[];
}

export interface LayoutContext {
  readonly file: string;
  readonly request: Request;
  /** Whether a record is a good row, when its cells are taken in order. */
  isData(record: CsvRecord): boolean;
}

/** How many title lines may stand above a header. */
const MAXIMUM_TITLES = 20;

export function byPosition(columns: readonly Field[], header?: CsvRecord): Layout {
  return { header, names: namesOf(columns), indexes: [...columns.keys()] };
}

export function findLayout(records: readonly CsvRecord[], context: LayoutContext): Layout {
  const { file, request, isData } = context;
  const { columns, options } = request;
  const [first] = records;
  const candidates = records.slice(0, MAXIMUM_TITLES + 1);
  if (first && request.onNames) return unasked(candidates, context);
  if (!first || options.header === false) return byPosition(columns);

  const counts = candidates.map((record) => countNamed(record, columns));
  const most = Math.max(...counts);
  const index = counts.indexOf(most);
  const header = candidates[index] ?? first;

  if (options.header) {
    const isRenamed = most === 0 && first.cells.length === columns.length;
    return isRenamed ? byPosition(columns, first) : byName(header, context);
  }
  if (most === 0) return withoutNames(first, records[1], context);
  const followsData = candidates.slice(0, index).some(isData);
  // A cell of data can happen to hold the name of a column.
  if (most < columns.length && isData(header) && (followsData || hasTypedColumn(columns))) {
    return byPosition(columns);
  }
  if (followsData) throw new UdfcError(ambiguousHeader({ file, line: header.line }));
  return byName(header, context);
}

/** With no columns to look for, the header is the first of the widest lines, if it is all words. */
function unasked(records: readonly CsvRecord[], context: LayoutContext): Layout {
  const { options, onNames } = context.request;
  const widths = records.map(({ cells }) => cells.filter(({ text }) => text.trim() !== "").length);
  const widest = records[widths.indexOf(Math.max(...widths))];
  const isName = ({ text }: Cell): boolean => /^\s*($|[\p{L}_][^\n]{0,63}$)/u.test(text);
  if (widest && (options.header ?? widest.cells.every(isName))) return byName(widest, context);
  const names = widest?.cells.map((_, index) => columnName(index)) ?? [];
  onNames?.(names, false);
  return { header: undefined, names, indexes: [] };
}

function withoutNames(
  first: CsvRecord,
  second: CsvRecord | undefined,
  context: LayoutContext,
): Layout {
  const { file, request, isData } = context;
  const { columns, options } = request;
  const isWords = first.cells.every(({ text }) => /^\s*[\p{L}_][\p{L}\p{N}_ ]*$/u.test(text));
  if (isWords && second && !isData(first)) {
    const fits = first.cells.length === columns.length;
    const help = fits
      ? "pass `--header` to skip this line and take the columns in order"
      : undefined;
    return byName(first, context, help);
  }
  if (isWords && second && !hasTypedColumn(columns)) {
    options.warn?.(firstLineIsData({ file, line: first.line }, namesOf(columns)));
  }
  return byPosition(columns);
}

function byName(header: CsvRecord, context: LayoutContext, help?: string): Layout {
  const { file, request } = context;
  const cells = header.cells.map(({ text }) => text.trim());
  const names = cells.slice(0, cells.findLastIndex((name) => name !== "") + 1);
  const indexes = findColumns(names, { file, line: header.line }, request, help);
  return { header, names, indexes };
}

/** Whether some column would refuse a name as its value. */
function hasTypedColumn(columns: readonly Field[]): boolean {
  return columns.some(({ type }) => !isText(type));
}
