import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Files } from "../frontend/modules/graph.js";
import { packageRoot } from "../package-root.js";

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

export const PRELUDE_DIRECTORY = withForwardSlashes(join(packageRoot, "prelude"));

export const DISK: Files = {
  readFile: (path) => (DISK.fileExists(path) ? readFileSync(path, "utf8") : undefined),
  fileExists: (path) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false,
  directoryExists: (path) => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false,
  realpath: (path) => withForwardSlashes(realpathSync(path)),
};
