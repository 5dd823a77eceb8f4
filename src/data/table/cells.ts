// Records of cells, as a CSV file and a sheet both have them.
import type { Field } from "../../typemap/boundary.js";
import { findNames } from "../names.js";

export interface Cell {
  readonly text: string;
  /** Whether it is surely text, and no way to write NULL. */
  readonly quoted: boolean;
  /** What a sheet stores, where that is a number. */
  readonly number?: number;
}

export interface CsvRecord {
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Whether its quotes could be read in more than one way. */
  readonly malformed: boolean;
}

/** How many records show a table's form. */
export const SAMPLE_RECORDS = 100;

export function countNamed(record: CsvRecord, columns: readonly Field[]): number {
  const names = record.cells.map(({ text }) => text);
  return findNames(names, columns).filter((indexes) => indexes.length > 0).length;
}
