// The bytes of a file or of standard input.
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { unreadableFile } from "../diagnostics/catalogue/data.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { ReadOptions } from "./options.js";
import { peek, totalLength } from "./peek.js";

export interface Source {
  /** For messages. */
  readonly name: string;
  /** The first bytes, as Latin-1. */
  readonly start: string;
  readonly chunks: AsyncIterable<Buffer>;
  /** A path at which the same bytes can be read in any order. It may use up `chunks`. */
  seekablePath(): Promise<string>;
  /** The same bytes from their start, unless they come from a pipe. */
  readonly reopen: (() => Promise<Source>) | undefined;
  /** A source that can be reopened, which for a pipe is a copy. It stands in place of this one. */
  stored(): Promise<Source>;
  close(): Promise<void>;
}

const GZIP = "\x1f\x8b\x08";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  Z_BUF_ERROR: "its gzip data is cut short",
  Z_DATA_ERROR: "its gzip data is damaged",
};

export function sourceName(path: string): string {
  return path === "-" ? "standard input" : path;
}

export async function openSource(
  path: string,
  options: ReadOptions,
  name = sourceName(path),
): Promise<Source> {
  const status = path === "-" ? undefined : await stat(path).catch(() => undefined);
  const size = status?.isFile() ? status.size : undefined;
  const stream = path === "-" ? process.stdin : createReadStream(path);

  async function* counted(): AsyncGenerator<Buffer> {
    let bytesRead = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      bytesRead += chunk.length;
      options.progress?.(bytesRead, size);
      yield chunk;
    }
  }

  const stored = await withStart(explained(counted(), name));
  const isCompressed = stored.start.startsWith(GZIP);
  const { start, chunks } = isCompressed
    ? await withStart(explained(decompressed(stored.chunks), name))
    : stored;
  let scratch: string | undefined;
  let copy: Source | undefined;
  const source: Source = {
    name,
    start,
    chunks,
    reopen: size === undefined ? undefined : () => openSource(path, {}, name),
    async seekablePath() {
      if (size !== undefined && !isCompressed) return path;
      scratch = await mkdtemp(join(tmpdir(), "udfc-"));
      await pipeline(chunks, createWriteStream(join(scratch, "data")));
      return join(scratch, "data");
    },
    async stored() {
      if (size !== undefined) return source;
      copy = await openSource(await source.seekablePath(), options, name);
      return copy;
    },
    async close() {
      stream.destroy();
      await copy?.close();
      if (scratch) await rm(scratch, { recursive: true });
    },
  };
  return source;
}

function decompressed(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const gunzip = createGunzip();
  // A failure also destroys the stream, and so reaches its reader.
  pipeline(chunks, gunzip).catch(() => {});
  return gunzip;
}

async function withStart(chunks: AsyncIterable<Buffer>): Promise<Pick<Source, "start" | "chunks">> {
  const { head, all } = await peek(chunks, (seen) => totalLength(seen) >= 4);
  return { start: Buffer.concat(head).toString("latin1", 0, 1024), chunks: all };
}

async function* explained(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  try {
    yield* chunks;
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (code === undefined) throw thrown;
    throw new UdfcError(unreadableFile(name, REASONS[code] ?? message));
  }
}
