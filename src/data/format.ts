// Telling a file's format from its name and its first bytes.
import { extname } from "node:path";
import { unsupportedFormat } from "../diagnostics/catalogue/data.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { DataFormat } from "./options.js";
import type { Source } from "./source.js";

const EXTENSIONS: Readonly<Record<string, DataFormat>> = {
  ".csv": "csv",
  ".tsv": "tsv",
  ".tab": "tsv",
  ".json": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".parquet": "parquet",
};

const OTHER_FORMATS = [
  ["PK\x03\x04", "an Excel workbook or another ZIP archive"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["Obj\x01", "an Avro file"],
  ["ARROW1", "an Arrow file"],
  ["SQLite format", "an SQLite database"],
  ["%PDF-", "a PDF document"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard"],
  ["version https://git-lfs", "a Git LFS pointer, without the data"],
] as const;

export function formatOfName(path: string): DataFormat | undefined {
  return EXTENSIONS[extname(path.toLowerCase().replace(/\.gz$/, ""))];
}

export function isParquet({ name, start }: Source): boolean {
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw new UdfcError(unsupportedFormat(name, other[1]));
  // The mark is followed by binary data, where text would go on as text.
  return start.startsWith("PAR1") && start.charCodeAt(4) < 0x20;
}

/** `start` holds the first line, and for a `.json` file the start of the second too. */
export function formatOfText(start: string, named: DataFormat | undefined): DataFormat {
  const [first = "", second = ""] = start.trimStart().split(/\s*[\r\n]\s*/, 2);
  const isWholeLine = /^\[.*\]$/s.test(first);
  if (named === "json") return isWholeLine && second.startsWith("[") ? "jsonl" : "json";
  if (named !== undefined) return named;
  if (first.startsWith("{") || isWholeLine) return "jsonl";
  return first.startsWith("[") ? "json" : "csv";
}
