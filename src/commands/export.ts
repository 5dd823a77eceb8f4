// Streams a table to a file, or has SingleStore write it to S3.
import { pipeline } from "node:stream/promises";
import { Survey } from "../data/csv/survey.js";
import { isPlain } from "../data/csv/writer.js";
import { formatOfName } from "../data/format.js";
import type { DataColumn } from "../data/options.js";
import { nameOf } from "../data/values/column.js";
import {
  BYTE_ORDER_MARK,
  type TextFormat,
  textWriter,
  type VectorForm,
} from "../data/write/text.js";
import { writeWhole } from "../data/write/whole.js";
import { rowRefused } from "../diagnostics/catalogue/load.js";
import {
  badTableOption,
  documentIsNull,
  exportHasBackslashes,
} from "../diagnostics/catalogue/tables.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import type { Column, Table, VectorColumns } from "../targets/contract/table.js";
import type { BoundaryValue } from "../typemap/boundary.js";
import { chooseColumns, fieldOf } from "../workspace/columns.js";
import { findServer, type ServerOptions, withDatabase } from "../workspace/connect.js";
import { isS3, s3Location, type S3LocationOptions } from "./s3.js";

export type ExportFormat = TextFormat | "parquet";

export interface ExportOptions extends ServerOptions, Omit<S3LocationOptions, "format"> {
  readonly table: string;
  /** A file, `-` for standard output, or `s3://bucket/path`. */
  readonly destination: string;
  /** By default, the one that the destination's name shows. */
  readonly format?: ExportFormat;
  /** By default, all. */
  readonly columns?: readonly string[];
  readonly limit?: number;
  /** SingleStore: blob columns that hold packed vectors. */
  readonly vectors?: VectorColumns;
  /** By default, `binary` in Parquet and `json` in text. In Parquet, `json` is a list. */
  readonly vectorFormat?: VectorForm;
  /** S3: give the statement without running it. */
  readonly dryRun?: boolean;
  readonly onProgress?: (progress: { readonly rows: number }) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface ExportResult {
  /** It is not known for S3. */
  readonly rows: number | undefined;
  /** S3: the statement, with credentials hidden. */
  readonly statements: readonly string[];
}

const ONLY_FOR_S3 = {
  dryRun: "--dry-run",
  link: "--link",
  region: "--region",
  endpointUrl: "--endpoint-url",
} as const;
const FORMATS: readonly ExportFormat[] = ["parquet", "csv", "tsv", "jsonl"];

function refuse(message: string, help?: string): never {
  throw new UdfcError(badTableOption(message, help));
}

function formatOf(options: ExportOptions): ExportFormat {
  const { destination, vectorFormat, limit = 1 } = options;
  for (const [key, flag] of isS3(destination) ? [] : Object.entries(ONLY_FOR_S3)) {
    if (options[key as keyof typeof ONLY_FOR_S3])
      refuse(`${flag} is only for an s3:// destination`);
  }
  if (!Number.isSafeInteger(limit) || limit < 1) refuse("--limit must be a whole number above 0");
  const named = options.format ?? (destination === "-" ? "jsonl" : formatOfName(destination));
  const format =
    FORMATS.find((known) => known === named) ??
    refuse(
      `cannot tell that ${destination} is Parquet, CSV, TSV or JSON Lines`,
      "name one with --format",
    );
  if (format === "jsonl" && isS3(destination))
    refuse("SingleStore writes only Parquet, CSV or TSV to S3");
  if (format !== "parquet" && vectorFormat === "binary") {
    refuse("only Parquet can hold vectors as binary", "pass `--vector-format hex` or `json`");
  }
  return format;
}

async function* textOf(
  format: TextFormat,
  columns: readonly DataColumn[],
  batches: AsyncIterable<readonly (readonly BoundaryValue[])[]>,
  { vectorFormat = "json", onWarning }: ExportOptions,
  survey: Survey,
): AsyncGenerator<string> {
  const writer = textWriter(format, columns, vectorFormat);
  const documents = new Set(columns.filter(({ type }) => nameOf(type) === "json"));
  survey.add(writer.header);
  yield writer.header;
  for await (const rows of batches) {
    for (const column of documents) {
      if (!rows.some((values) => values[columns.indexOf(column)] === "null")) continue;
      documents.delete(column);
      onWarning?.(documentIsNull(column.name));
    }
    const text = rows.map(writer.line).join("");
    if (format !== "jsonl") survey.add(text);
    yield text;
  }
}

async function exportFile(
  table: Table,
  chosen: readonly Column[],
  format: ExportFormat,
  options: ExportOptions,
): Promise<number> {
  const { destination, limit, vectorFormat = "binary" } = options;
  const columns = chosen.map(fieldOf);
  let count = 0;
  async function* batches(): AsyncGenerator<(readonly BoundaryValue[])[]> {
    for await (const rows of table.read(chosen, { limit })) {
      const bad = rows.find((row) => row.fault);
      if (bad?.fault)
        throw new UdfcError(rowRefused({ file: table.name, row: bad.number }, bad.fault));
      yield rows.map(({ values }) => values);
      count += rows.length;
      options.onProgress?.({ rows: count });
    }
  }
  const delimiter = format === "tsv" ? "\t" : ",";
  const survey = new Survey(delimiter, '"');
  const pieces: AsyncIterable<string | Uint8Array> =
    format === "parquet"
      ? (await import("../data/write/parquet.js")).parquetBytes(columns, batches(), vectorFormat)
      : textOf(format, columns, batches(), options, survey);
  const looksEscaped = (): boolean => !isPlain({ signs: survey.signs, delimiter });
  if (destination === "-") {
    await pipeline(pieces, process.stdout, { end: false });
    if (looksEscaped()) options.onWarning?.(exportHasBackslashes());
  } else {
    await writeWhole(destination, pieces, () => (looksEscaped() ? BYTE_ORDER_MARK : ""));
  }
  return count;
}

/** A file is either written whole, or left as it was. */
export async function exportTable(options: ExportOptions): Promise<ExportResult> {
  const { destination, limit, vectors = {} } = options;
  const format = formatOf(options);
  const s3 = isS3(destination)
    ? s3Location(destination, { ...options, format }, process.env)
    : undefined;
  const endpoint = await findServer(options);
  return withDatabase(endpoint, async (database) => {
    const table = await database.tables.open(options.table, vectors);
    const columns = chooseColumns(table.columns, options.columns);
    if (!s3) return { rows: await exportFile(table, columns, format, options), statements: [] };
    const form = options.vectorFormat ?? (format === "parquet" ? "binary" : "json");
    const job =
      table.toS3?.(columns, { ...s3, vectors: form, limit }) ??
      refuse("only SingleStore can write to S3", "export to a file, and upload that");
    return { rows: options.dryRun ? undefined : await job.run(), statements: job.statements };
  });
}
