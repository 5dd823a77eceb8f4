// One streaming reader for CSV, TSV, JSON, JSON Lines and Parquet.
import { emptyFile } from "../diagnostics/catalogue/data.js";
import type { Field } from "../typemap/boundary.js";
import { readCsv } from "./csv/rows.js";
import { formatOfName, formatOfText, isParquet } from "./format.js";
import { readJson } from "./json/rows.js";
import type { ReadOptions, Row } from "./options.js";
import { peek, totalLength } from "./peek.js";
import { openSource } from "./source.js";
import { decodeText } from "./text.js";

export { DATA_FORMATS, type DataFormat, type ReadOptions, type Row } from "./options.js";

const FORMAT_SAMPLE_LENGTH = 2 ** 20;

/**
 * Reads the given columns of a file, or with `-` of standard input, in batches of rows.
 * A fault throws `UdfcError`, after the rows before it have been yielded.
 */
export async function* readRows(
  path: string,
  columns: readonly Field[],
  options: ReadOptions = {},
): AsyncGenerator<Row[]> {
  const source = await openSource(path, options);
  try {
    const named = options.format ?? formatOfName(path);
    if (isParquet(source) || named === "parquet") {
      // Its decompressors take a while to load.
      const { readParquet } = await import("./parquet/rows.js");
      yield* readParquet(source.name, await source.seekablePath(), columns, options);
      return;
    }
    const enough = named === "json" ? /\S\s*\n\s*\S/ : /\S[^\S\n]*\n/;
    const text = await peek(
      decodeText(source, options.encoding),
      (head) => totalLength(head) > FORMAT_SAMPLE_LENGTH || enough.test(head.join("")),
    );
    const start = text.head.join("");
    if (text.complete && start.trim() === "") options.warn?.(emptyFile(source.name));
    const format = options.format ?? formatOfText(start, named, columns);
    yield* format === "json" || format === "jsonl"
      ? readJson(source.name, text.all, columns, format, options)
      : readCsv(source.name, text.all, columns, format === "tsv" ? "\t" : ",", options);
  } finally {
    await source.close();
  }
}
