// Telling a file's format from its name and its first bytes.
import { extname } from "node:path";
import { unsupportedFormat } from "../diagnostics/catalogue/data.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Field } from "../typemap/boundary.js";
import { bareType } from "../typemap/json.js";
import type { DataFormat, DialectName } from "./options.js";
import type { Source } from "./source.js";

const EXTENSIONS: Readonly<Record<string, DataFormat>> = {
  ".csv": "csv",
  ".tsv": "tsv",
  ".tab": "tsv",
  ".json": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".parquet": "parquet",
  ".avro": "avro",
  ".xlsx": "xlsx",
  ".npy": "npy",
  ".fvecs": "fvecs",
  ".ivecs": "ivecs",
  ".bvecs": "bvecs",
};

const MARKS = [
  ["PK\x03\x04", "xlsx"],
  ["Obj\x01", "avro"],
  ["\x93NUMPY", "npy"],
] as const;

const OTHER_FORMATS = [
  ["\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook"],
  ["PGCOPY\n", "a binary dump of Postgres"],
  ["ARROW1", "an Arrow file"],
  ["SQLite format", "an SQLite database"],
  ["%PDF-", "a PDF document"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard"],
  ["version https://git-lfs", "a Git LFS pointer, without the data"],
] as const;

export function formatOfName(path: string): DataFormat | undefined {
  return EXTENSIONS[extname(path.toLowerCase().replace(/\.gz$/, ""))];
}

/** The binary format that the first bytes show, whatever the file is called. */
export function formatOfStart(
  { name, start }: Source,
  named: DataFormat | undefined,
): DataFormat | undefined {
  // These have no mark, and start with any four bytes.
  if (named?.endsWith("vecs")) return undefined;
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw new UdfcError(unsupportedFormat(name, other[1]));
  // Parquet's mark is followed by binary data, where text would go on as text.
  if (start.startsWith("PAR1") && start.charCodeAt(4) < 0x20) return "parquet";
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** `start` holds the first line, and for a `.json` file the start of the second too. */
export function formatOfText(
  start: string,
  named: DataFormat | undefined,
  columns: readonly Field[],
  dialect: DialectName | undefined,
): DataFormat {
  if (named === "csv" || named === "tsv") return named;
  if (named === undefined && dialect !== undefined) {
    return dialect === "mysql" || dialect === "postgres" ? "tsv" : "csv";
  }
  const [first = "", second = ""] = start
    .replace(/^\s*\/\/.*/gm, "")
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
