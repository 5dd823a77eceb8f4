// Choosing the reader for a path. Those of binary formats take a while to load, and wait for a file.
import { stat } from "node:fs/promises";
import { emptyFile } from "../diagnostics/catalogue/data.js";
import { readCsv } from "./csv/rows.js";
import { readFolder } from "./folder.js";
import { formatOfName, formatOfStart, formatOfText } from "./format.js";
import { readJson } from "./json/rows.js";
import type { DataFormat } from "./options.js";
import { peek, totalLength } from "./peek.js";
import type { RawBatch, Request } from "./raw.js";
import { openSource, type Source } from "./source.js";
import { decodeText, onlyValid, withoutFence } from "./text.js";

type Reader = (source: Source, request: Request, format: DataFormat) => AsyncIterable<RawBatch>;

const FORMAT_SAMPLE_LENGTH = 2 ** 20;

const vecs = async (): Promise<Reader> => (await import("./vectors/vecs.js")).readVecs;
const BINARY_READERS: Readonly<Partial<Record<DataFormat, () => Promise<Reader>>>> = {
  parquet: async () => (await import("./parquet/rows.js")).readParquet,
  avro: async () => (await import("./avro.js")).readAvro,
  xlsx: async () => (await import("./xlsx/rows.js")).readWorkbook,
  npy: async () => (await import("./vectors/npy.js")).readNpy,
  fvecs: vecs,
  ivecs: vecs,
  bvecs: vecs,
};

async function* readText(
  source: Source,
  named: DataFormat | undefined,
  request: Request,
): AsyncGenerator<RawBatch> {
  const { columns, options } = request;
  const enough = named === "json" ? /\S\s*\n\s*\S/ : /\S[^\S\n]*\n/;
  const text = await peek(
    withoutFence(decodeText(source, options.encoding)),
    (head) => totalLength(head) > FORMAT_SAMPLE_LENGTH || enough.test(head.join("")),
  );
  const start = text.head.join("");
  if (text.complete && start.trim() === "") options.warn?.(emptyFile(source.name));
  const format = options.format ?? formatOfText(start, named, columns, options.dialect);
  if (format === "json" || format === "jsonl") {
    yield* readJson(source.name, onlyValid(text.all, source.name), format, request);
  } else {
    yield* readCsv(source, text.all, format === "tsv" ? "\t" : ",", request);
  }
}

async function* readFile(path: string, request: Request): AsyncGenerator<RawBatch> {
  const { options, surveysPipes } = request;
  const source = await openSource(path, options);
  try {
    const named = options.format ?? formatOfName(path);
    const format = formatOfStart(source, named) ?? named;
    const reader = format && (await BINARY_READERS[format]?.());
    if (reader) return yield* reader(source, request, format);
    const isSettled = options.dialect === "csv" || named === "json" || named === "jsonl";
    yield* readText(surveysPipes && !isSettled ? await source.stored() : source, named, request);
  } finally {
    await source.close();
  }
}

export async function* readRaw(path: string, request: Request): AsyncGenerator<RawBatch> {
  const status = path === "-" ? undefined : await stat(path).catch(() => undefined);
  yield* status?.isDirectory() ? readFolder(path, request, readFile) : readFile(path, request);
}
