// Streams a local file into a table, and keeps count so that a failure can say where to resume.
import { type ReadOptions, readRows } from "../../data/index.js";
import {
  badValueInRow,
  defaultsNeedColumns,
  loadStopped,
} from "../../diagnostics/catalogue/load.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import type { Column, NumberedRow, Table } from "../../targets/contract/table.js";
import { fieldOf } from "./columns.js";

export interface LoadProgress {
  /** How many rows this load has put in. */
  readonly rows: number;
  /** How much of the file has been read, from 0 to 1. The size of a pipe is unknown. */
  readonly fraction: number | undefined;
}

export interface FileOptions extends Omit<ReadOptions, "progress" | "warn"> {
  /** How many rows to pass over, as a failed load advises. */
  readonly skip?: number;
  /** ScyllaDB: how many inserts may be under way at once. */
  readonly concurrency?: number;
  readonly onProgress?: (progress: LoadProgress) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

const DEFAULT_CONCURRENCY = 64;
const MISSING_COLUMNS = "U0706";

/** A load that stopped part of the way. */
export class LoadError extends UdfcError {
  /** How many rows this load put in. */
  readonly rows: number;
  /** The `skip` with which to go on. */
  readonly resumeAt: number;
  /** The last of the rows after `resumeAt` whose fate is unknown, as when a commit got no answer. */
  readonly doubtfulThrough: number | undefined;

  constructor(failure: UdfcError, skipped: number, through: number, doubtfulThrough?: number) {
    const loaded = through - skipped;
    super(failure.diagnostics.map((one) => loadStopped(one, { loaded, through, doubtfulThrough })));
    this.rows = loaded;
    this.resumeAt = through;
    this.doubtfulThrough = doubtfulThrough;
  }
}

/** A server would turn NULL into zero, or refuse it without naming the row. */
async function* checked(
  batches: AsyncIterable<readonly NumberedRow[]>,
  columns: readonly Column[],
  skip: number,
): AsyncGenerator<readonly NumberedRow[]> {
  const strayNull = ({ values }: NumberedRow): Column | undefined =>
    columns.find((column, index) => !column.takesNull && values[index] === null);
  for await (const batch of batches) {
    const rows = batch.filter((row) => row.number > skip);
    const bad = rows.find(strayNull);
    yield bad ? rows.slice(0, rows.indexOf(bad)) : rows;
    const column = bad && strayNull(bad);
    if (column) throw new UdfcError(badValueInRow(bad.number, column.name, "it cannot be NULL"));
  }
}

function withAdvice(failure: UdfcError, columns: readonly Column[]): UdfcError {
  const defaulted = columns.filter((column) => column.hasDefault).map((column) => column.name);
  const advise = (one: Diagnostic): Diagnostic =>
    one.code === MISSING_COLUMNS && defaulted.length > 0
      ? defaultsNeedColumns(one, defaulted)
      : one;
  return new UdfcError(failure.diagnostics.map(advise));
}

/** Gives the number of rows that went in. */
export async function loadFile(
  path: string,
  table: Table,
  columns: readonly Column[],
  options: FileOptions,
): Promise<number> {
  const { skip = 0, concurrency = DEFAULT_CONCURRENCY } = options;
  let through = skip;
  let doubtfulThrough: number | undefined;
  let fraction: number | undefined;
  const batches = readRows(path, columns.map(fieldOf), {
    ...options,
    warn: options.onWarning,
    progress: (bytesRead, size) => (fraction = size ? bytesRead / size : undefined),
  });
  try {
    await table.write(columns, checked(batches, columns, skip), {
      concurrency,
      onDoubt: (rowNumber) => (doubtfulThrough = rowNumber),
      onLoaded(rowNumber) {
        through = rowNumber;
        options.onProgress?.({ rows: through - skip, fraction });
      },
    });
  } catch (cause) {
    if (!(cause instanceof UdfcError)) throw cause;
    throw new LoadError(withAdvice(cause, columns), skip, through, doubtfulThrough);
  }
  return through - skip;
}
