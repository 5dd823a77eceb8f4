// Writing a build's folder, which may also hold the user's own files.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { DISK } from "../compiler/files.js";
import { unwritable, wouldOverwrite } from "../diagnostics/catalogue/toolchain.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath, reasonOf } from "../diagnostics/render.js";
import { digestOf } from "../toolchain/observations.js";
import type { Compilation } from "./compile.js";
import { MANIFEST_NAME, manifestOf, readManifest } from "./manifest.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function holds(path: string, digest: string): boolean {
  return DISK.fileExists(path) && digestOf(readFileSync(path)) === digest;
}

/** While a signal has a listener it cannot end the process, and no listener runs within `action`. */
function withoutInterruption(action: () => void): void {
  const ignore = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, ignore);
  try {
    action();
  } finally {
    for (const signal of SIGNALS) process.off(signal, ignore);
  }
}

/** All is written before anything is replaced, so a full disk leaves the old files as they were. */
function replaceFiles(directory: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  mkdirSync(directory, { recursive: true });
  const draft = mkdtempSync(join(directory, ".udfc-draft-"));
  try {
    for (const [name, content] of files) writeFileSync(join(draft, name), content);
    for (const name of files.keys()) renameSync(join(draft, name), join(directory, name));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function update(directory: string, compilation: Compilation): void {
  const previous = readManifest(join(directory, MANIFEST_NAME));
  if (previous && previous.target !== compilation.target) {
    throw new UdfcError(wouldOverwrite(displayPath(directory), `holds a ${previous.target} build`));
  }
  const manifest = `${JSON.stringify(manifestOf(compilation), undefined, 2)}\n`;
  // The manifest goes first, so that even after a kill it names every file that udfc wrote.
  const changed = [[MANIFEST_NAME, manifest] as const, ...compilation.files].filter(
    ([name, content]) => !holds(join(directory, name), digestOf(content)),
  );
  const ours = new Set(previous && [MANIFEST_NAME, ...Object.keys(previous.files)]);
  const foreign = changed
    .map(([name]) => ({ name, path: join(directory, name) }))
    .filter(({ name, path }) => existsSync(path) && !(ours.has(name) && DISK.fileExists(path)))
    .map(({ path }) => wouldOverwrite(displayPath(path), "was not written by this udfc"));
  if (foreign.length > 0) throw new UdfcError(foreign);

  // A file that was edited since is no longer the one that udfc wrote.
  const stale = Object.entries(previous?.files ?? {}).filter(
    ([name, digest]) => !compilation.files.has(name) && holds(join(directory, name), digest),
  );
  withoutInterruption(() => {
    if (changed.length > 0) replaceFiles(directory, new Map(changed));
    for (const [name] of stale) rmSync(join(directory, name), { force: true });
  });
}

/** It replaces and removes only files that the folder's last manifest names. */
export function writeOutput(directory: string, compilation: Compilation): void {
  try {
    update(directory, compilation);
  } catch (cause) {
    if (cause instanceof UdfcError) throw cause;
    throw new UdfcError(unwritable(displayPath(directory), reasonOf(cause)));
  }
}
