// Streams a local file into a table, and keeps count so that a failure can say where to resume.
import { type ReadOptions, readEveryRow, type Row } from "../../data/index.js";
import { sourceName } from "../../data/source.js";
import {
  badValueInRow,
  defaultsNeedColumns,
  loadStopped,
  rowRefused,
  rowsWouldFail,
} from "../../diagnostics/catalogue/load.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import type { Column, Table } from "../../targets/contract/table.js";
import { fieldOf } from "../../workspace/columns.js";
import { Rejects } from "./rejects.js";

export interface LoadProgress {
  /** How many rows this load has put in. */
  readonly rows: number;
  /** How much of the file has been read, from 0 to 1. The size of a pipe is unknown. */
  readonly fraction: number | undefined;
}

export interface FileOptions extends Omit<ReadOptions, "progress" | "warn"> {
  /** How many rows to pass over, as a failed load advises. */
  readonly skip?: number;
  /** Check a whole file against the table, and write no row. For S3, give the statements. */
  readonly dryRun?: boolean;
  /** A file in which bad rows are set aside, so that the load goes on. */
  readonly rejects?: string;
  /** ScyllaDB: how many inserts may be under way at once. */
  readonly concurrency?: number;
  readonly onProgress?: (progress: LoadProgress) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface FileResult {
  /** Those that went in, or in a dry run would. */
  readonly good: number;
  readonly rejected: number;
}

const FAULTS_SHOWN = 20;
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

  constructor(failure: UdfcError, loaded: number, through: number, doubtfulThrough?: number) {
    super(failure.diagnostics.map((one) => loadStopped(one, { loaded, through, doubtfulThrough })));
    this.rows = loaded;
    this.resumeAt = through;
    this.doubtfulThrough = doubtfulThrough;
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

class FileLoad {
  good = 0;
  rejected = 0;
  #fraction: number | undefined;
  readonly #file: string;

  constructor(
    private readonly path: string,
    private readonly columns: readonly Column[],
    private readonly options: FileOptions,
    private readonly rejects: Rejects | undefined,
  ) {
    this.#file = sourceName(path);
  }

  async *#batches(): AsyncGenerator<readonly Row[]> {
    const { skip = 0, onWarning: warn } = this.options;
    const progress = (read: number, size: number | undefined): void => {
      this.#fraction = size ? read / size : undefined;
    };
    const options = { ...this.options, warn, progress };
    const request = { columns: this.columns.map(fieldOf), options, surveysPipes: true };
    for await (const batch of readEveryRow(this.path, request)) {
      yield batch.filter((row) => row.number > skip).map((row) => this.#withNullsChecked(row));
    }
  }

  /** A server would turn NULL into zero, or refuse it without naming the row. */
  #withNullsChecked(row: Row): Row {
    if (row.fault || !row.values.includes(null)) return row;
    const column = this.columns.find(
      ({ takesNull }, index) => !takesNull && row.values[index] === null,
    );
    const fault = column && this.#placed(row, badValueInRow(column.name, "it cannot be NULL"));
    return fault ? { ...row, fault } : row;
  }

  /** The reader's faults name their place already. */
  #placed(row: Row, fault: Diagnostic): Diagnostic {
    if (fault === row.fault) return fault;
    return rowRefused({ file: this.#file, row: row.number }, fault);
  }

  #count(rows: number): void {
    this.good += rows;
    this.options.onProgress?.({ rows: this.good, fraction: this.#fraction });
  }

  async check(table: Table): Promise<void> {
    const faultOf = await table.checker(this.columns);
    const shown: Diagnostic[] = [];
    try {
      for await (const rows of this.#batches()) {
        const before = this.rejected;
        for (const row of rows) {
          const fault = faultOf(row);
          if (!fault) continue;
          this.rejects?.add(row, this.#placed(row, fault));
          if (++this.rejected <= FAULTS_SHOWN) shown.push(this.#placed(row, fault));
        }
        this.#count(rows.length - (this.rejected - before));
      }
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      throw new UdfcError([...shown, ...withAdvice(cause, this.columns).diagnostics]);
    }
    if (this.rejected === 0 || this.rejects) return;
    const all = this.good + this.rejected;
    throw new UdfcError([...shown, rowsWouldFail(this.rejected, all, shown.length)]);
  }

  async write(table: Table): Promise<void> {
    const { skip = 0, concurrency = DEFAULT_CONCURRENCY } = this.options;
    const faultOf = await table.checker(this.columns);
    let through = skip;
    let doubtfulThrough: number | undefined;
    try {
      await table.write(this.columns, this.#batches(), {
        concurrency,
        onDoubt: (rowNumber) => (doubtfulThrough = rowNumber),
        onLoaded: (rowNumber, count) => {
          through = rowNumber;
          this.#count(count);
        },
        onRefused: (row, given) => {
          // A server seldom shows the value that it refuses.
          const own = faultOf(row)?.message ?? given.message;
          const message = own === given.message ? own : `${given.message} (${own})`;
          const fault = row.fault ?? this.#placed(row, { ...given, message });
          if (!this.rejects) throw new UdfcError(fault);
          this.rejects.add(row, fault);
          this.rejected++;
          through = row.number;
        },
      });
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      throw new LoadError(withAdvice(cause, this.columns), this.good, through, doubtfulThrough);
    }
  }
}

export async function loadFile(
  path: string,
  table: Table,
  columns: readonly Column[],
  options: FileOptions,
): Promise<FileResult> {
  const { rejects: aside, skip = 0 } = options;
  const rejects =
    aside === undefined ? undefined : new Rejects(aside, columns.map(fieldOf), skip > 0);
  const load = new FileLoad(path, columns, options, rejects);
  try {
    await (options.dryRun ? load.check(table) : load.write(table));
    return load;
  } finally {
    rejects?.close();
  }
}
