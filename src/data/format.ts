// Telling a file's format from its name and its first bytes.
import { extname } from "node:path";
import { unsupportedFormat } from "../diagnostics/catalogue/data.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Field } from "../typemap/boundary.js";
import { bareType } from "../typemap/json.js";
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
export function formatOfText(
  start: string,
  named: DataFormat | undefined,
  columns: readonly Field[],
): DataFormat {
  if (named === "csv" || named === "tsv") return named;
  const [first = "", second = ""] = start
    .trimStart()
    .split(/[\r\n]+/, 2)
    .map((line) => line.trim());
  if (!first.startsWith("[")) return named ?? (first.startsWith("{") ? "jsonl" : "csv");
  if (!first.endsWith("]")) return named === "jsonl" && first !== "[" ? "jsonl" : "json";
  if (named === "json") return second.startsWith("[") ? "jsonl" : "json";
  // One line of objects is a whole file of rows, unless an object can be the first value of a row.
  return /^\[\s*\{/.test(first) && !mayBeObject(columns[0]) ? "json" : "jsonl";
}

function mayBeObject(column: Field | undefined): boolean {
  const type = column && bareType(column.type);
  if (type?.kind === "scalar") return type.name === "duration";
  return type?.kind === "record" || type?.kind === "map" || type?.kind === "json";
}
