// This copy of udfc as a package that npm installs. A project that holds it needs nothing else of
// its author's machine, whether udfc came from a clone, from git or from an archive.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { create } from "tar";
import { withForwardSlashes } from "../../compiler/files.js";
import { packageRoot } from "../../package-root.js";
import { readOwnPackage } from "../../workspace/package.js";
import { filesWithin } from "../../workspace/sources.js";

/** In a clone, the code in dist/ follows the sources by itself, but its declarations do not. */
function hasStaleDeclarations(): boolean {
  const sources = join(packageRoot, "src");
  const modified = (path: string): number =>
    statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const built = modified(join(packageRoot, "dist", "index.d.ts"));
  return existsSync(sources) && filesWithin(sources).some((path) => modified(path) > built);
}

function buildInto(folder: string): void {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [
    compiler,
    "--project",
    packageRoot,
    "--noCheck",
    "--outDir",
    join(folder, "dist"),
  ]);
}

function ownFiles(entries: readonly string[]): string[] {
  return entries
    .map((entry) => join(packageRoot, entry))
    .filter((path) => existsSync(path))
    .flatMap((path) => (statSync(path).isDirectory() ? filesWithin(path) : [path]))
    .map((path) => withForwardSlashes(relative(packageRoot, path)));
}

/** The bytes of a `.tgz`, which are the same each time. */
export function packOwnPackage(): Buffer {
  const entries = [
    "package.json",
    "README.md",
    ...readOwnPackage().files.filter((entry) => !entry.startsWith("!")),
  ];
  const scratch = mkdtempSync(join(tmpdir(), "udfc-"));
  try {
    const copy = join(scratch, "package");
    const isStale = hasStaleDeclarations();
    if (isStale) buildInto(copy);
    for (const name of ownFiles(entries.filter((entry) => !isStale || entry !== "dist"))) {
      cpSync(join(packageRoot, name), join(copy, name));
    }
    const names = filesWithin(copy).map((path) => withForwardSlashes(relative(scratch, path)));
    const file = join(scratch, "udfc.tgz");
    create(
      {
        file,
        cwd: scratch,
        sync: true,
        gzip: true,
        portable: true,
        mtime: new Date(Date.UTC(2000, 0)),
      },
      names,
    );
    return readFileSync(file);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
