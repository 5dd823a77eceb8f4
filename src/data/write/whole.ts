// Writing a file so that it is either whole or not there.
import { randomBytes } from "node:crypto";
import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { unwritable } from "../../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { reasonOf } from "../../diagnostics/render.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Removes the drafts if the process ends first. The result does so now, and stops watching. */
function removedAtExit(drafts: readonly string[]): () => void {
  const finish = (): void => {
    process.off("exit", finish);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    for (const draft of drafts) rmSync(draft, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // A program with a listener of its own decides for itself whether to end.
    if (process.listenerCount(signal) > 1) return;
    finish();
    process.kill(process.pid, signal);
  };
  process.on("exit", finish);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return finish;
}

function save(pieces: Pieces, path: string, isGzip: boolean, mode?: number): Promise<void> {
  const output = createWriteStream(path, { mode });
  const input = Readable.from(pieces);
  return isGzip ? pipeline(input, createGzip(), output) : pipeline(input, output);
}

/**
 * Writes a hidden draft beside the file, and renames it at the end. A name that ends in `.gz` is
 * compressed. `prefix` is asked, once all is written, for what must stand before it.
 */
export async function writeWhole(
  path: string,
  pieces: Pieces,
  prefix?: () => string,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const status = await stat(target).catch(() => undefined);
  const isGzip = /\.gz$/i.test(path);
  const draft = join(
    dirname(target),
    `.${basename(target)}.${randomBytes(4).toString("hex")}.part`,
  );
  const second = `${draft}2`;
  const finish = removedAtExit([draft, second]);
  try {
    // A device or a pipe must not be replaced.
    if (status && !status.isFile()) return await save(pieces, target, isGzip);
    await save(pieces, draft, isGzip, status?.mode);
    const start = prefix?.() ?? "";
    if (start !== "") {
      // Two gzip streams, one after the other, are one.
      await save([start], second, isGzip, status?.mode);
      await pipeline(createReadStream(draft), createWriteStream(second, { flags: "a" }));
    }
    await rename(start === "" ? draft : second, target);
  } catch (cause) {
    const isOwn = cause instanceof Error && "syscall" in cause;
    throw isOwn ? new UdfcError(unwritable(path, reasonOf(cause))) : cause;
  } finally {
    finish();
  }
}
