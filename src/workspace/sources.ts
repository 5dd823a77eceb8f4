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
  /** Told when no earlier result will do, just before the compiler is loaded. */
  readonly onStart?: () => void;
}

const DEFAULT_SOURCES = ["udfs.ts", "udfs"];
const SKIPPED_FOLDER = /^(\..*|node_modules|target)$/;
const TEST_FILE = /\.(test|spec)\.\w+$/;
const JAVASCRIPT = /\.m?js$/;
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

export function isAnnotated(text: string): boolean {
  return ANNOTATION.test(text);
}

/** The files and folders that are named, or else those of udfc.json, or else the usual ones. */
export function sourceRoots(
  { files = [] }: SourceOptions,
  configuration: Configuration,
): readonly string[] {
  const existing = (names: readonly string[]): string[] =>
    names
      .map((name) => join(configuration.root, name))
      .filter((path) => DISK.fileExists(path) || DISK.directoryExists(path));
  const usual = existing(DEFAULT_SOURCES);
  const defaults = usual.length > 0 ? usual : existing(["udfs.js", "udfs.mjs"]);
  return files.length > 0 ? files : (configuration.sources ?? defaults);
}

/** A file itself, or a folder's source files without its tests. */
export function sourceFilesOf(root: string, onRead?: SourceOptions["onRead"]): string[] {
  if (!DISK.directoryExists(root)) return [root];
  const found = filesWithin(root, onRead).filter(
    (path) => SOURCE_FILE.test(path) && !TEST_FILE.test(path),
  );
  // Beside TypeScript, JavaScript is mostly what a build made of it, with the same annotations.
  const typed = found.filter((path) => !JAVASCRIPT.test(path));
  return typed.length > 0 ? typed : found;
}

export function findSources(options: SourceOptions, configuration: Configuration): string[] {
  const { onRead } = options;
  const roots = sourceRoots(options, configuration);
  if (roots.length === 0) throw new UdfcError(noSources());
  const found = roots.flatMap((root) => {
    onRead?.(root);
    return sourceFilesOf(root, onRead).filter(
      (path) => path === root || isAnnotated(readText(path)),
    );
  });
  if (found.length === 0) throw new UdfcError(noFunctions(roots.map(displayPath).join(", ")));
  return found;
}
