// One sheet of a workbook, read as a CSV file is.
import { badReadOption, sheetChosen, unsupportedFormat } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { asMalformed, type RawBatch, type Request } from "../raw.js";
import type { Source } from "../source.js";
import { type Cell, countNamed, type CsvRecord } from "../table/cells.js";
import { readTable } from "../table/rows.js";
import { serialText, timeText } from "../values/epochs.js";
import { type Attributes, RichText, type Sheet, unescapeText, Workbook } from "./workbook.js";

const EMPTY: Cell = { text: "", quoted: false };
const DAYS_FROM_1900_TO_1904 = 1462;
const DAY_MILLISECONDS = 86_400_000;
const LAST_COLUMN = 16_384;

function cellOf(workbook: Workbook, { t: type = "n", s: style }: Attributes, stored: string): Cell {
  const plain = (text: string): Cell => ({ text, quoted: false });
  if (stored === "") return EMPTY;
  if (type === "s") return plain(workbook.strings[Number(stored)] ?? "");
  if (type === "b") return plain(stored === "0" ? "FALSE" : "TRUE");
  const number = Number(stored);
  if (type !== "n" || Number.isNaN(number)) return plain(stored);
  const kind = workbook.numberKinds[Number(style ?? 0)] ?? "number";
  // Past 2^53, a writer other than Excel may have kept digits that a double would lose.
  if (/^-?\d{16,}$/.test(stored)) return plain(stored);
  if (kind === "number" || !Number.isFinite(number)) return { ...plain(String(number)), number };
  const milliseconds = BigInt(Math.round(number * DAY_MILLISECONDS));
  if (kind === "time" && number < 1) return plain(timeText(milliseconds, 3));
  const moment = serialText(number + (workbook.countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));
  return plain(moment.replace(/T00:00:00$/, ""));
}

/** From 0, for a reference such as `AB12`. */
function columnOf(reference: string): number {
  const letters = [...reference.replace(/\d+$/, "")];
  const column = letters.reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
  if (!(column >= 1 && column <= LAST_COLUMN)) throw new Error(`it has a cell at ${reference}`);
  return column - 1;
}

async function* recordsOf(
  workbook: Workbook,
  sheet: Sheet,
  onProgress?: (share: number) => void,
): AsyncGenerator<CsvRecord[]> {
  const records: CsvRecord[] = [];
  const rich = new RichText();
  let line = 0;
  let cells: Cell[] = [];
  let attributes: Attributes = {};
  let stored = "";
  const pieces = workbook.stream(sheet.path, {
    open(name, given) {
      rich.open(name);
      if (name === "row") [line, cells] = [Number(given.r ?? line + 1), []];
      if (name === "c") [attributes, stored] = [given, ""];
    },
    close(name, text) {
      rich.close(name, text);
      if (name === "v") stored = unescapeText(text);
      if (name === "is") stored = rich.take();
      if (name === "c") {
        const column = attributes.r === undefined ? cells.length : columnOf(attributes.r);
        while (cells.length < column) cells.push(EMPTY);
        cells[column] = cellOf(workbook, attributes, stored);
      }
      if (name === "row" && cells.some((cell) => cell.text.trim() !== "")) {
        records.push({ line, cells, malformed: false });
      }
    },
  });
  for await (const share of pieces) {
    onProgress?.(share);
    if (records.length > 0) yield records.splice(0);
  }
}

/** The sheet whose first rows name the most columns, and of those the widest. */
async function chooseSheet(workbook: Workbook, file: string, request: Request): Promise<Sheet> {
  const { columns, options } = request;
  const names = workbook.sheets.map(({ name }) => name);
  const shown = workbook.sheets.filter(({ name, isHidden }) =>
    options.sheet === undefined ? !isHidden : name === options.sheet,
  );
  const scored = [];
  for (const sheet of shown) {
    let score = 0;
    for await (const records of shown.length > 1 ? recordsOf(workbook, sheet) : []) {
      const named = Math.max(...records.map((record) => countNamed(record, columns)));
      const width = Math.max(...records.map(({ cells }) => cells.length));
      score = named > 0 ? named * LAST_COLUMN : Math.min(width, columns.length || width);
      break;
    }
    scored.push({ sheet, score });
  }
  const [best, next] = scored.sort((left, right) => right.score - left.score);
  if (!best) {
    const wanted = JSON.stringify(options.sheet ?? "");
    throw new UdfcError(badReadOption(`${file} has no sheet ${wanted}, but ${names.join(", ")}`));
  }
  if (next?.score === best.score) options.warn?.(sheetChosen(file, best.sheet.name, names));
  return best.sheet;
}

export async function* readWorkbook(source: Source, request: Request): AsyncGenerator<RawBatch> {
  const file = source.name;
  let workbook: Workbook | undefined;
  try {
    workbook = await Workbook.open(await source.seekablePath());
    if (!workbook) throw new UdfcError(unsupportedFormat(file, "a ZIP archive, not a workbook"));
    const sheet = await chooseSheet(workbook, file, request);
    const records = recordsOf(workbook, sheet, (share) => request.options.progress?.(share, 1));
    yield* readTable(records, request, { file, notation: { origin: "cells" } });
  } catch (thrown) {
    throw asMalformed(thrown, file, "Excel workbook");
  } finally {
    workbook?.close();
  }
}
