// Rows that people add to a table and that are not data: units below the header, totals at the end.
import { isUnit, narrowed, splitUnit } from "../values/numbers.js";
import type { Cell, CsvRecord } from "./cells.js";

const TOTAL_LABEL =
  /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计|总计):?$/i;
const LONGEST_NUMBER = 40;

/** Only to compare sums, so it may guess at the marks. */
function looseNumber({ text }: Cell): number {
  if (text === "" || text.length > LONGEST_NUMBER) return NaN;
  const plain = Number(text);
  if (!Number.isNaN(plain) || !/^.{0,4}\d[\d\s.,'’]*\D{0,5}$/.test(text)) return plain;
  const digits = splitUnit(narrowed(text.trim())).digits.replace(/[\s'’]/g, "");
  const hasDecimalComma = /,(\d{1,2}|\d{4,})$/.test(digits);
  return Number(
    hasDecimalComma ? digits.replaceAll(".", "").replace(",", ".") : digits.replaceAll(",", ""),
  );
}

function isFilled({ text }: Cell): boolean {
  return text.trim() !== "";
}

export function isMarginText(text: string): boolean {
  return isUnit(text) || TOTAL_LABEL.test(text);
}

/** Whether the record holds only units, each above a number. */
export function isUnitsRow(record: CsvRecord, next: CsvRecord | undefined): boolean {
  const isUnitOfNext = (cell: Cell, index: number): boolean => {
    const below = next?.cells[index];
    return isUnit(cell.text.trim()) && below !== undefined && !Number.isNaN(looseNumber(below));
  };
  const { cells } = record;
  return (
    cells.some(isFilled) && cells.every((cell, at) => !isFilled(cell) || isUnitOfNext(cell, at))
  );
}

/** The index of a first cell such as `Total`. */
export function totalLabelOf({ cells }: CsvRecord): number | undefined {
  const index = cells.findIndex(isFilled);
  return TOTAL_LABEL.test(cells[index]?.text.trim() ?? "") ? index : undefined;
}

export class Sums {
  readonly #sums: number[] = [];
  #rows = 0;

  add({ cells }: CsvRecord): void {
    this.#rows++;
    cells.forEach((cell, index) => {
      this.#sums[index] = (this.#sums[index] ?? 0) + (looseNumber(cell) || 0);
    });
  }

  /** Whether some cell is the sum of two or more above it, to the digits that it shows. */
  areIn({ cells }: CsvRecord): boolean {
    const isSum = (cell: Cell, index: number): boolean => {
      const value = looseNumber(cell);
      const digits = String(value).split(".")[1]?.length ?? 0;
      const slack = 0.5 * 10 ** -digits + Math.abs(value) * 1e-12;
      return value !== 0 && Math.abs(value - (this.#sums[index] ?? 0)) <= slack;
    };
    return this.#rows > 1 && cells.some(isSum);
  }
}
