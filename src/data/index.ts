// One streaming reader for every format.
import { UdfcError } from "../diagnostics/diagnostic.js";
import { readRaw } from "./open.js";
import type { DataColumn, ReadOptions, Row } from "./options.js";
import type { Request } from "./raw.js";
import { valueRows } from "./rows.js";
import { sourceName } from "./source.js";

export type { ReadOptions, Row } from "./options.js";

/**
 * Reads a file, a folder of parts, or with `-` standard input, in batches. A bad row comes with its
 * `fault`. Only a fault past which rows cannot be told apart throws `UdfcError`.
 */
export function readEveryRow(path: string, request: Request): AsyncGenerator<Row[]> {
  return valueRows(sourceName(path), readRaw(path, request), request);
}

/** As `readEveryRow`, but the first bad row throws, after the rows before it have been yielded. */
export async function* readRows(
  path: string,
  columns: readonly DataColumn[],
  options: ReadOptions = {},
): AsyncGenerator<Row[]> {
  for await (const rows of readEveryRow(path, { columns, options })) {
    const bad = rows.find((row) => row.fault);
    const good = bad ? rows.slice(0, rows.indexOf(bad)) : rows;
    if (good.length > 0) yield good;
    if (bad?.fault) throw new UdfcError(bad.fault);
  }
}
