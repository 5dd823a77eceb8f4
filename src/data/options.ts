import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { BoundaryValue } from "../typemap/boundary.js";

export const DATA_FORMATS = ["csv", "tsv", "json", "jsonl", "parquet"] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

/** Each setting overrides what would be detected from the file. */
export interface ReadOptions {
  readonly format?: DataFormat;
  /** Such as `windows-1252`. A byte-order mark takes precedence. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly quote?: string;
  /** Whether a CSV file names its columns. */
  readonly header?: boolean;
  /** An unquoted CSV cell that means NULL, such as `NA`. */
  readonly nullText?: string;
  /** Whether CSV numbers are written as `1,5`. */
  readonly decimalComma?: boolean;
  /** Takes each assumption that the user should hear of, such as a column that is left NULL. */
  readonly warn?: (warning: Diagnostic) => void;
  /** Told how much of the file has been read. The size of a pipe is unknown. */
  readonly progress?: (bytesRead: number, size: number | undefined) => void;
}

export interface Row {
  /** From 1. Titles, the header and blank lines are not rows. */
  readonly number: number;
  /** Where the row starts in a text file. */
  readonly line: number | undefined;
  /** One for each column asked for. Any of them can be `null`, whatever its type. */
  readonly values: BoundaryValue[];
}

/** A row's greatest size, so that a missing quote or bracket cannot fill memory. */
export const MAXIMUM_ROW_LENGTH = 64 * 2 ** 20;
export const MAXIMUM_DEPTH = 100;
