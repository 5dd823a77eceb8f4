// Fills a table from a data file, or has SingleStore fill it from S3.
import { statSync } from "node:fs";
import type { DataFormat } from "../../data/options.js";
import { badLoadOption, UNKNOWN_TABLE, withCreateTable } from "../../diagnostics/catalogue/load.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Table, Tables, VectorColumns } from "../../targets/contract/table.js";
import { chooseColumns } from "../../workspace/columns.js";
import { findServer, type ServerOptions, withDatabase } from "../../workspace/connect.js";
import { isS3, type S3Options, s3Source } from "../s3.js";
import { type FileOptions, loadFile } from "./file.js";

export { LoadError, type LoadProgress } from "./file.js";

export interface LoadOptions
  extends ServerOptions, Omit<FileOptions, "format">, Omit<S3Options, "format" | "dialect"> {
  /** A file, a folder of parts, `-` for standard input, or `s3://bucket/path`. */
  readonly source: string;
  readonly table: string;
  /** The columns to fill, in the order of a file without a header. By default, all. */
  readonly columns?: readonly string[];
  /** SingleStore: blob columns that hold packed vectors. A `VECTOR` column needs no mention. */
  readonly vectors?: VectorColumns;
  readonly format?: DataFormat;
}

export interface LoadResult {
  /** How many rows went in. It is not known for a pipeline in the background, or a dry run. */
  readonly rows: number | undefined;
  /** In a dry run of a file: how many rows would go in. */
  readonly checked?: number;
  /** How many rows were set aside in `rejects`. */
  readonly rejected?: number;
  /** S3: the statements, with credentials hidden. */
  readonly statements: readonly string[];
}

type Flags = Partial<Record<keyof LoadOptions, string>>;

const ONLY_FOR_S3: Flags = {
  pipeline: "--pipeline",
  replace: "--replace",
  foreground: "--foreground",
  escape: "--escape",
  lineEnd: "--line-end",
  link: "--link",
  region: "--region",
  endpointUrl: "--endpoint-url",
  hexVectors: "--hex-vectors",
};
const ONLY_FOR_FILES: Flags = {
  skip: "--skip",
  encoding: "--encoding",
  decimalComma: "--decimal-comma",
  rejects: "--rejects",
  dateOrder: "--date-order",
  epoch: "--epoch",
};
/** The driver's limit for one connection. */
const LARGEST_CONCURRENCY = 2048;

function refuse(message: string, help?: string): never {
  throw new UdfcError(badLoadOption(message, help));
}

function isSameFile(...paths: [string, string]): boolean {
  const [left, right] = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return left !== undefined && left.dev === right?.dev && left.ino === right.ino;
}

/** An option that was ignored, such as `skip`, could load rows that the user did not mean to. */
function checkOptions(options: LoadOptions): void {
  const [misplaced, where] = isS3(options.source)
    ? [ONLY_FOR_FILES, "a local file"]
    : [ONLY_FOR_S3, "an s3:// source"];
  for (const [key, flag] of Object.entries(misplaced)) {
    if (options[key as keyof LoadOptions]) refuse(`${flag} is only for ${where}`);
  }
  if (options.rejects !== undefined && isSameFile(options.rejects, options.source)) {
    refuse("--rejects would overwrite the file that is being loaded");
  }
  const { skip = 0, concurrency = 1 } = options;
  if (!Number.isSafeInteger(skip) || skip < 0) refuse("--skip must be a whole number");
  if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > LARGEST_CONCURRENCY) {
    refuse(`--concurrency must be from 1 to ${LARGEST_CONCURRENCY}`);
  }
}

/** If there is no such table, the error shows one that would fit a local file. */
async function openTable(tables: Tables, options: LoadOptions): Promise<Table> {
  try {
    return await tables.open(options.table, options.vectors ?? {});
  } catch (cause) {
    const [failure] = cause instanceof UdfcError ? cause.diagnostics : [];
    if (failure?.code !== UNKNOWN_TABLE || isS3(options.source)) throw cause;
    const { describeFile } = await import("../../data/describe.js");
    const { columns, rows } = await describeFile(options.source, options).catch((second) => {
      throw second instanceof UdfcError ? new UdfcError([failure, ...second.diagnostics]) : second;
    });
    if (columns.length === 0) throw cause;
    throw new UdfcError(
      withCreateTable(failure, await tables.createText(options.table, columns), rows),
    );
  }
}

/** A failure part of the way through a file throws `LoadError`, which says where to resume. */
export async function load(options: LoadOptions): Promise<LoadResult> {
  checkOptions(options);
  const { source } = options;
  const s3 = isS3(source) ? s3Source(source, options, process.env) : undefined;
  const endpoint = await findServer(options);
  return withDatabase(endpoint, async ({ tables }) => {
    const table = await openTable(tables, options);
    const writable = table.columns.filter((column) => !column.isComputed);
    const columns = chooseColumns(writable, options.columns);
    if (s3 === undefined) {
      const { good, rejected } = await loadFile(source, table, columns, options);
      const counts = options.dryRun ? { rows: undefined, checked: good } : { rows: good };
      return { ...counts, ...(options.rejects !== undefined && { rejected }), statements: [] };
    }
    const job =
      table.fromS3?.(columns, s3) ??
      refuse("only SingleStore can read from S3", "download the file, and load that");
    return { rows: options.dryRun ? undefined : await job.run(), statements: job.statements };
  });
}
