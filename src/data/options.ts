import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { BoundaryValue, Field } from "../typemap/boundary.js";

export const DATA_FORMATS = [
  ...(["csv", "tsv", "json", "jsonl", "parquet", "avro", "xlsx"] as const),
  ...(["npy", "fvecs", "ivecs", "bvecs"] as const),
] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

/** Who wrote a delimited file. cqlsh escapes text twice, but before Python 3.10 only once. */
export const DIALECTS = ["csv", "mysql", "postgres", "cqlsh", "cqlsh-once"] as const;
export type DialectName = (typeof DIALECTS)[number];

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Units since 1970, or a spreadsheet's days since 1900. */
export const EPOCHS = ["s", "ms", "us", "ns", "days", "excel"] as const;
export type Epoch = (typeof EPOCHS)[number];

/** Each setting overrides what would be detected from the file. */
export interface ReadOptions {
  readonly format?: DataFormat;
  readonly dialect?: DialectName;
  /** Such as `windows-1252`. A byte-order mark takes precedence. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly quote?: string;
  /** Whether a CSV file or a sheet names its columns. */
  readonly header?: boolean;
  /** An unquoted cell that means NULL, such as `NA`. */
  readonly nullText?: string;
  /** Whether numbers are written as `1,5`. */
  readonly decimalComma?: boolean;
  /** Whether the day or the month comes first in `01/02/2024`. */
  readonly dateOrder?: DateOrder;
  /** What a number counts in a column of dates. */
  readonly epoch?: Epoch;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  /** The number of the first vector, in a file that holds only vectors. It defaults to 1. */
  readonly firstId?: number;
  /** Takes each assumption that the user should hear of, such as a column that is left NULL. */
  readonly warn?: (warning: Diagnostic) => void;
  /** Told how much of the file has been read. The size of a pipe is unknown. */
  readonly progress?: (bytesRead: number, size: number | undefined) => void;
}

export interface DataColumn extends Field {
  /** A timestamp or a document is given as text, since a `Date` or a double would lose digits. */
  readonly keepsDigits?: boolean;
  /** It is text that also takes an array or an object, as JSON. */
  readonly takesDocuments?: boolean;
}

export interface Row {
  /** From 1. Titles, the header and blank lines are not rows. */
  readonly number: number;
  /** Where the row starts in a text file, or its row in a sheet. */
  readonly line: number | undefined;
  /** One for each column asked for. Any of them can be `null`, whatever its type. */
  readonly values: BoundaryValue[];
  /** Why the row cannot be used. Its values then include `Unread`. */
  readonly fault?: Diagnostic;
  /** The whole row, if its values could not even be told apart. */
  readonly text?: string;
}

/** What a file holds in place of a value of its column. */
export class Unread {
  constructor(readonly text: string) {}
}

/** A row's greatest size, so that a missing quote or bracket cannot fill memory. */
export const MAXIMUM_ROW_LENGTH = 64 * 2 ** 20;
export const MAXIMUM_DEPTH = 100;
