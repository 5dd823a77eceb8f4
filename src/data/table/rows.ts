// From records of cells to rows: the header, and what is around the data.
import {
  malformedFile,
  mayBeTotals,
  type Place,
  rowLeftOut,
  wrongWidth,
} from "../../diagnostics/catalogue/data.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../typemap/boundary.js";
import { peek, totalLength } from "../peek.js";
import type { Notation, RawBatch, RawRow, Request } from "../raw.js";
import { ColumnReader, isText, nameOf, styleOf } from "../values/column.js";
import { type Cell, type CsvRecord, SAMPLE_RECORDS } from "./cells.js";
import { byPosition, findLayout, type Layout } from "./header.js";
import { isMarginText, isUnitsRow, Sums, totalLabelOf } from "./margins.js";

export interface TableForm {
  readonly file: string;
  readonly notation: Notation;
  /** Absent for a sheet, whose rows end at their last value. */
  readonly delimiter?: string;
  /** For a file whose cells are not all text. */
  readonly memberOf?: (text: string, type: BoundaryType) => unknown;
}

class RowMaker {
  constructor(
    private readonly layout: Layout,
    private readonly request: Request,
    private readonly form: TableForm,
  ) {}

  row(record: CsvRecord): RawRow {
    const { line } = record;
    const { names, indexes } = this.layout;
    const { delimiter } = this.form;
    const hasTooMany = delimiter !== undefined && record.cells.length > names.length;
    const cells = hasTooMany ? joinLists(record, delimiter) : record.cells;
    const explain = this.#faultOf(record, cells);
    if (explain) return { line, members: [], broken: { text: textOf(record, delimiter), explain } };
    const members = this.request.columns.map(({ type }, column) =>
      this.#member(cells[indexes[column] ?? -1], type),
    );
    return { line, members };
  }

  #member(cell: Cell | undefined, type: BoundaryType): unknown {
    if (!cell) return null;
    const { text, quoted, number } = cell;
    if (!quoted && (text === "\\N" || text === this.request.options.nullText)) return null;
    if (isText(type)) return text === "" && !quoted && type.kind === "nullable" ? null : text;
    const isCount = ["timestamp", "date", "enumeration"].includes(nameOf(type));
    if (number !== undefined && !isCount) return number;
    return this.form.memberOf?.(text, type) ?? text;
  }

  #faultOf(record: CsvRecord, cells: readonly Cell[]): ((place: Place) => Diagnostic) | undefined {
    const { header, names } = this.layout;
    if (record.malformed) {
      const help = 'enclose the whole cell in quotes, and double each quote inside it: "a ""b"" c"';
      return (place) => malformedFile(place, "a quote does not enclose a whole cell", help);
    }
    if (header && names.length > 1 && repeats(record, header)) {
      return (place) => malformedFile(place, "the header appears again", "remove this line");
    }
    const isSheet = this.form.delimiter === undefined;
    const width = Math.max(
      isSheet ? names.length : Math.min(cells.length, names.length),
      cells.findLastIndex(({ text }) => text.trim() !== "") + 1,
    );
    // Nothing can shift in a sheet, so what stands beside its named columns is a note.
    if (width === names.length || (isSheet && header)) return undefined;
    const isSplit = width > names.length && !isSheet;
    const help = isSplit ? "put quotes around a cell that holds a delimiter" : undefined;
    return (place) => wrongWidth(place, width, names, help);
  }
}

function textOf({ cells }: CsvRecord, delimiter = ","): string {
  return cells.map(({ text }) => text).join(delimiter);
}

/** Whether a record is a good row, when its cells are taken in order. */
function isData(record: CsvRecord, request: Request, form: TableForm): boolean {
  const { columns, options } = request;
  const { members, broken } = new RowMaker(byPosition(columns), request, form).row(record);
  const style = styleOf(form.file, { dateOrder: "dmy", ...options, warn: undefined });
  try {
    columns.forEach((column, index) => {
      const reader = new ColumnReader(column, style);
      reader.observe(members[index]);
      reader.read(members[index], form.notation);
    });
    return !broken;
  } catch (thrown) {
    if (thrown instanceof UdfcError) return false;
    throw thrown;
  }
}

export async function* readTable(
  batches: AsyncIterable<CsvRecord[]>,
  request: Request,
  form: TableForm,
): AsyncGenerator<RawBatch> {
  const { file, notation } = form;
  const { columns, options } = request;
  const records = await peek(batches, (head) => totalLength(head) >= SAMPLE_RECORDS);
  const first = records.head.flat();
  const layout = findLayout(first, { file, request, isData: (one) => isData(one, request, form) });
  const maker = new RowMaker(layout, request, form);

  // Quotes that the header does without were put there to keep the words as they are.
  const isMarkedAsText = ({ cells }: CsvRecord): boolean =>
    layout.header?.cells.some(({ quoted }) => !quoted) === true &&
    cells.some(({ text, quoted }) => quoted && isMarginText(text));

  let firstLine = (layout.header?.line ?? 0) + 1;
  const [top, second] = first.filter(({ line }) => line >= firstLine);
  if (layout.header && top && isUnitsRow(top, second) && !isMarkedAsText(top)) {
    options.warn?.(rowLeftOut({ file, line: top.line }, textOf(top), "units"));
    firstLine = top.line + 1;
  }

  const sums = new Sums();
  // A row with a label such as `Total` is data if another follows it.
  let held: CsvRecord | undefined;
  const isBlankLine = ({ cells }: CsvRecord): boolean =>
    layout.names.length > 1 && cells.length === 1 && cells[0]?.text === "";
  for await (const batch of records.all) {
    const ready = batch.filter((record) => record.line >= firstLine && !isBlankLine(record));
    if (held) ready.unshift(held);
    const last = ready.at(-1);
    held =
      last && totalLabelOf(last) !== undefined && !isMarkedAsText(last) ? ready.pop() : undefined;
    for (const record of ready) sums.add(record);
    yield { file, notation, rows: ready.map((record) => maker.row(record)) };
  }
  if (!held) return;
  const place = { file, line: held.line };
  const labelled = columns[layout.indexes.indexOf(totalLabelOf(held))];
  const cannotBeData =
    labelled && !isText(labelled.type) && nameOf(labelled.type) !== "enumeration";
  // A database's own dump holds nothing but data.
  if (options.dialect === undefined && (cannotBeData || sums.areIn(held))) {
    return options.warn?.(rowLeftOut(place, textOf(held), "totals"));
  }
  const hasGaps = held.cells.some(({ text }) => text.trim() === "");
  if (hasGaps && options.dialect === undefined) options.warn?.(mayBeTotals(place, textOf(held)));
  yield { file, notation, rows: [maker.row(held)] };
}

function repeats(record: CsvRecord, header: CsvRecord): boolean {
  return header.cells.every(
    ({ text, quoted }, index) =>
      record.cells[index]?.text === text && record.cells[index].quoted === quoted,
  );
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
