// CSV and TSV.
import { malformedFile, type Place, wrongWidth } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { BoundaryValue, Field } from "../../typemap/boundary.js";
import { convertEach } from "../batches.js";
import type { ReadOptions, Row } from "../options.js";
import { peek, totalLength } from "../peek.js";
import { inColumn } from "../values.js";
import { type CellStyle, fromCell, hasDecimalComma } from "./cells.js";
import { detectDialect, SAMPLE_RECORDS, SEPARATOR_LINE } from "./dialect.js";
import { byPosition, findLayout, type Layout } from "./header.js";
import { type Cell, type CsvRecord, readRecords } from "./records.js";

const SAMPLE_LENGTH = 32 * 1024;

export async function* readCsv(
  file: string,
  pieces: AsyncIterable<string>,
  columns: readonly Field[],
  usualDelimiter: string,
  options: ReadOptions,
): AsyncGenerator<Row[]> {
  const text = await peek(pieces, (head) => totalLength(head) >= SAMPLE_LENGTH);
  const sample = text.head.join("");
  const dialect = detectDialect(sample, columns, usualDelimiter, options);
  const records = await peek(
    readRecords(text.all, dialect, file),
    (head) => totalLength(head) >= SAMPLE_RECORDS,
  );
  const firstLine = SEPARATOR_LINE.test(sample) ? 2 : 1;
  const first = records.head.flat().filter(({ line }) => line >= firstLine);

  function styleOf(layout: Layout, seen: readonly CsvRecord[]): CellStyle {
    const isShown = columns.some(({ type }, column) =>
      seen.some(({ cells }) => hasDecimalComma(cells[layout.indexes[column] ?? -1], type)),
    );
    const { nullText, decimalComma = isShown } = options;
    return { nullText, decimalComma };
  }

  function valuesOf(
    record: CsvRecord,
    layout: Layout,
    style: CellStyle,
    place: Place,
  ): BoundaryValue[] {
    const cells = fitCells(record, layout, dialect.delimiter, place);
    return columns.map(({ name, type }, column) => {
      const cell = cells[layout.indexes[column] ?? -1];
      return cell ? inColumn(place, name, () => fromCell(cell, type, style)) : null;
    });
  }

  function isData(record: CsvRecord): boolean {
    const layout = byPosition(columns);
    try {
      valuesOf(record, layout, styleOf(layout, [record]), { file });
      return true;
    } catch (thrown) {
      if (thrown instanceof UdfcError) return false;
      throw thrown;
    }
  }

  const layout = findLayout(first, { file, columns, options, isData });
  const style = styleOf(layout, first);
  const firstRowLine = layout.header ? layout.header.line + 1 : firstLine;
  let number = 0;
  for await (const batch of records.all) {
    const rows = batch.filter(({ line }) => line >= firstRowLine);
    yield* convertEach(rows, (record) => {
      const place = { file, row: ++number, line: record.line };
      return { number, line: record.line, values: valuesOf(record, layout, style, place) };
    });
  }
}

/** The record's cells, once it is known to have one for each name. */
function fitCells(
  record: CsvRecord,
  { header, names }: Layout,
  delimiter: string,
  place: Place,
): readonly Cell[] {
  if (record.malformed) {
    const help = 'enclose the whole cell in quotes, and double each quote inside it: "a ""b"" c"';
    throw new UdfcError(malformedFile(place, "a quote does not enclose a whole cell", help));
  }
  if (header && names.length > 1 && repeats(record, header)) {
    throw new UdfcError(malformedFile(place, "the header appears again", "remove this line"));
  }
  const cells = record.cells.length > names.length ? joinLists(record, delimiter) : record.cells;
  const width = Math.max(
    Math.min(cells.length, names.length),
    cells.findLastIndex(({ text }) => text.trim() !== "") + 1,
  );
  if (width === names.length) return cells;
  const help = width > names.length ? "put quotes around a cell that holds a delimiter" : undefined;
  throw new UdfcError(wrongWidth(place, width, names, help));
}

function repeats(record: CsvRecord, header: CsvRecord): boolean {
  return header.cells.every(({ text }, index) => record.cells[index]?.text === text);
}

/** Puts together a list that the file's quotes did not protect, as in `1,[1,2,3]`. */
function joinLists(record: CsvRecord, delimiter: string): Cell[] {
  const joined: Cell[] = [];
  let open: string[] = [];
  for (const cell of record.cells) {
    if (open.length === 0 && (cell.quoted || !/^\s*'?\[/.test(cell.text))) {
      joined.push(cell);
      continue;
    }
    open.push(cell.text);
    if (!/\]'?\s*$/.test(cell.text)) continue;
    joined.push({ text: open.join(delimiter), quoted: false });
    open = [];
  }
  return open.length === 0 ? joined : [...record.cells];
}
