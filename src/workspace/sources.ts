// Which files hold a project's functions.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { DISK, readText, SOURCE_FILE } from "../compiler/files.js";
import type { Configuration } from "../config/index.js";
import { noFunctions, noSources } from "../diagnostics/catalogue/signatures.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/render.js";

export interface SourceOptions {
  /** Files, or folders to search. By default, the `sources` of udfc.json, or `udfs.ts`, or `udfs/`. */
  readonly files?: readonly string[];
  /** The path of udfc.json, where it is not at or above the working folder. */
  readonly config?: string;
  /** Told of each file and folder that the result depends on. */
  readonly onRead?: (path: string) => void;
}

const DEFAULT_SOURCES = ["udfs.ts", "udfs"];
const SKIPPED_FOLDER = /^(\..*|node_modules|target)$/;
const TEST_FILE = /\.(test|spec)\.\w+$/;
const ANNOTATION = /@(udf|aggregate)\b/;

/** Every file under a folder, in an order that is the same on every machine. */
export function filesWithin(directory: string, onRead?: SourceOptions["onRead"]): string[] {
  onRead?.(directory);
  return readdirSync(directory, { withFileTypes: true })
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(directory, entry.name);
      if (!entry.isDirectory()) return DISK.fileExists(path) ? [path] : [];
      return SKIPPED_FOLDER.test(entry.name) ? [] : filesWithin(path, onRead);
    });
}

export function findSources(options: SourceOptions, configuration: Configuration): string[] {
  const { files = [], onRead } = options;
  const defaults = DEFAULT_SOURCES.map((name) => join(configuration.root, name)).filter(
    (path) => DISK.fileExists(path) || DISK.directoryExists(path),
  );
  const roots = files.length > 0 ? files : (configuration.sources ?? defaults);
  if (roots.length === 0) throw new UdfcError(noSources());
  const found = roots.flatMap((root) => {
    onRead?.(root);
    if (!DISK.directoryExists(root)) return [root];
    return filesWithin(root, onRead)
      .filter((path) => SOURCE_FILE.test(path) && !TEST_FILE.test(path))
      .filter((path) => ANNOTATION.test(readText(path)));
  });
  if (found.length === 0) throw new UdfcError(noFunctions(roots.map(displayPath).join(", ")));
  return found;
}
