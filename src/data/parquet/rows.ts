import { open } from "node:fs/promises";
import { parquetMetadataAsync, parquetSchema, type RowGroup, type SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { required } from "../../diagnostics/diagnostic.js";
import { findColumns } from "../names.js";
import { asMalformed, type RawBatch, type Request, STORED } from "../raw.js";
import type { Source } from "../source.js";
import { isFloatList } from "./floats.js";
import { PageReader, type ReadBytes } from "./pages.js";

const BATCH_ROWS = 512;

type Take = (count: number) => Promise<readonly unknown[]>;

export async function* readParquet(source: Source, request: Request): AsyncGenerator<RawBatch> {
  const file = source.name;
  const handle = await open(await source.seekablePath());
  try {
    const { size } = await handle.stat();
    const readBytes = async (start: number, end = size): Promise<ArrayBuffer> => {
      if (start < 0 || end > size) throw new Error("it is cut short");
      const bytes = new Uint8Array(end - start);
      await handle.read(bytes, 0, bytes.length, start);
      return bytes.buffer;
    };
    const metadata = await parquetMetadataAsync({ byteLength: size, slice: readBytes });
    const schema = parquetSchema(metadata);
    const names = schema.children.map(({ element }) => element.name);
    const indexes = findColumns(names, { file }, request);

    let number = 0;
    for (const group of metadata.row_groups) {
      const readers = indexes.map((index) => columnReader(readBytes, group, schema, index));
      for (let left = Number(group.num_rows); left > 0; left -= BATCH_ROWS) {
        const count = Math.min(left, BATCH_ROWS);
        const stored = await Promise.all(readers.map((take) => take(count)));
        const rows = Array.from({ length: count }, (_, index) => ({
          members: stored.map((column) => column[index]),
        }));
        yield { file, notation: STORED, rows };
        number += count;
        request.options.progress?.(Math.round((size * number) / Number(metadata.num_rows)), size);
      }
    }
  } catch (thrown) {
    throw asMalformed(thrown, file, "Parquet file");
  } finally {
    await handle.close();
  }
}

function columnReader(
  readBytes: ReadBytes,
  group: RowGroup,
  schema: SchemaTree,
  index: number | undefined,
): Take {
  const column = schema.children[index ?? -1];
  if (!column) return async () => [];
  const { name } = column.element;
  const leaves = group.columns
    .map((chunk) => required(chunk.meta_data, "columns that are not encrypted"))
    .filter((chunk) => chunk.path_in_schema[0] === name)
    .map((chunk) => new PageReader(readBytes, chunk, schema, isFloatList(column)));
  const [only] = leaves;
  if (only && isFloatList(column)) return (count) => only.take(count);
  return async (count) => {
    const parts = new Map<string, unknown[]>();
    for (const leaf of leaves) parts.set(leaf.path, await leaf.take(count));
    assembleNested(parts, column, DEFAULT_PARSERS);
    return required(parts.get(name), `values in column ${name}`);
  };
}
