// A folder of parts, as Spark, pyarrow and DuckDB write a table.
import { readdir, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { unreadableFile } from "../diagnostics/catalogue/data.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { formatOfName } from "./format.js";
import { findNames } from "./names.js";
import type { RawBatch, Request } from "./raw.js";

const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
/** Such as `_SUCCESS`, `_metadata` and `.part-0.crc`. */
const NOT_DATA = /^(\.|_[^=]*$)/;
/** Such tables keep replaced files beside the current ones, and only their log tells them apart. */
const TABLE_LOGS = /^(_delta_log|\.hoodie|metadata)$/;

async function listParts(folder: string, request: Request): Promise<string[]> {
  const names = await readdir(folder, { recursive: true });
  const log = names.find((name) => TABLE_LOGS.test(name));
  if (log) {
    const reason = `its \`${log}\` shows a versioned table, whose folder also holds deleted rows`;
    throw new UdfcError(unreadableFile(folder, reason));
  }
  const parts: string[] = [];
  for (const name of names) {
    if (name.split(sep).some((part) => NOT_DATA.test(part))) continue;
    if ((await stat(join(folder, name))).isFile()) parts.push(name);
  }
  const { format } = request.options;
  const formats = new Set(parts.map((name) => formatOfName(name) ?? format));
  if (parts.length === 0 || formats.size > 1) {
    const kinds = [...new Set(parts.map((name) => /(\.[^./\\]+)?$/.exec(name)?.[0]))].join(", ");
    const reason = parts.length === 0 ? "with no data files" : `of several kinds of file: ${kinds}`;
    throw new UdfcError(unreadableFile(folder, `it is a folder ${reason}`));
  }
  // The order must be the same on each run, for `--skip`.
  return parts.sort().sort(new Intl.Collator("en", { numeric: true }).compare);
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The columns that a part's folders name, as in `year=2024/part-0.parquet`. */
function partitionOf(part: string): { name: string; value: string | null }[] {
  return part
    .split(sep)
    .slice(0, -1)
    .flatMap((folder) => {
      const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
      if (name === undefined) return [];
      return [{ name: unescaped(name), value: value === NULL_PARTITION ? null : unescaped(value) }];
    });
}

export async function* readFolder(
  folder: string,
  request: Request,
  readFile: (path: string, request: Request) => AsyncIterable<RawBatch>,
): AsyncGenerator<RawBatch> {
  const { columns, options, onNames } = request;
  const parts = await listParts(folder, request);
  for (const [index, part] of parts.entries()) {
    const partition = partitionOf(part);
    const names = partition.map(({ name }) => name);
    const given = findNames(names, columns).map(([found]) => partition[found ?? -1]);
    const batches = readFile(join(folder, part), {
      columns: columns.filter((_, column) => !given[column]),
      options: {
        ...options,
        progress: (bytes, size) => options.progress?.(index + bytes / (size || 1), parts.length),
      },
      onNames: onNames && ((own, areGiven) => onNames([...own, ...names], areGiven)),
    });
    for await (const batch of batches) {
      if (!given.some(Boolean)) {
        yield batch;
        continue;
      }
      const rows = batch.rows.map((row) => {
        let next = 0;
        return { ...row, members: given.map((each) => (each ? each.value : row.members[next++])) };
      });
      yield { ...batch, rows };
    }
  }
}
