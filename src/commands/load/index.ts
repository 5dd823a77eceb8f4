// Fills a table from a data file, or has SingleStore fill it from S3.
import type { DataFormat } from "../../data/options.js";
import { findServer, type ServerOptions, withDatabase } from "../../workspace/connect.js";
import { badLoadOption } from "../../diagnostics/catalogue/load.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { VectorColumns } from "../../targets/contract/table.js";
import { chooseColumns } from "./columns.js";
import { type FileOptions, loadFile } from "./file.js";
import { isS3, type S3Options, s3Source } from "./s3.js";

export { LoadError, type LoadProgress } from "./file.js";

export interface LoadOptions
  extends ServerOptions, Omit<FileOptions, "format">, Omit<S3Options, "format"> {
  /** A file, `-` for standard input, or `s3://bucket/path`. */
  readonly source: string;
  readonly table: string;
  /** The columns to fill, in the order of a file without a header. By default, all. */
  readonly columns?: readonly string[];
  /** SingleStore: blob columns that hold packed vectors. A `VECTOR` column needs no mention. */
  readonly vectors?: VectorColumns;
  readonly format?: DataFormat;
  /** S3: give the statements without running them. */
  readonly dryRun?: boolean;
}

export interface LoadResult {
  /** How many rows went in. It is not known for a pipeline or a dry run. */
  readonly rows: number | undefined;
  /** S3: the statements, with credentials hidden. */
  readonly statements: readonly string[];
}

type Flags = Partial<Record<keyof LoadOptions, string>>;

const ONLY_FOR_S3: Flags = {
  dryRun: "--dry-run",
  pipeline: "--pipeline",
  link: "--link",
  region: "--region",
  endpointUrl: "--endpoint-url",
  hexVectors: "--hex-vectors",
};
const ONLY_FOR_FILES: Flags = {
  skip: "--skip",
  encoding: "--encoding",
  decimalComma: "--decimal-comma",
};
/** The driver's limit for one connection. */
const LARGEST_CONCURRENCY = 2048;

function refuse(message: string, help?: string): never {
  throw new UdfcError(badLoadOption(message, help));
}

/** An option that was ignored, such as `dryRun`, could load rows that the user did not mean to. */
function checkOptions(options: LoadOptions): void {
  const [misplaced, where] = isS3(options.source)
    ? [ONLY_FOR_FILES, "a local file"]
    : [ONLY_FOR_S3, "an s3:// source"];
  for (const [key, flag] of Object.entries(misplaced)) {
    if (options[key as keyof LoadOptions]) refuse(`${flag} is only for ${where}`);
  }
  const { skip = 0, concurrency = 1 } = options;
  if (!Number.isSafeInteger(skip) || skip < 0) refuse("--skip must be a whole number");
  if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > LARGEST_CONCURRENCY) {
    refuse(`--concurrency must be from 1 to ${LARGEST_CONCURRENCY}`);
  }
}

/** A failure part of the way through a file throws `LoadError`, which says where to resume. */
export async function load(options: LoadOptions): Promise<LoadResult> {
  checkOptions(options);
  const { source, format, vectors = {} } = options;
  const s3 = isS3(source) ? s3Source(source, options, process.env) : undefined;
  const endpoint = await findServer(options);
  if (endpoint.target !== "singlestore" && Object.keys(vectors).length > 0) {
    refuse("--vector is only for SingleStore");
  }
  return withDatabase(endpoint, async (database) => {
    const table = await database.openTable(options.table, vectors);
    const columns = chooseColumns(table.columns, options.columns);
    if (s3 === undefined) {
      return {
        rows: await loadFile(source, table, columns, { ...options, format }),
        statements: [],
      };
    }
    const job =
      table.fromS3?.(columns, s3) ??
      refuse("only SingleStore can read from S3", "download the file, and load that");
    return { rows: options.dryRun ? undefined : await job.run(), statements: job.statements };
  });
}
