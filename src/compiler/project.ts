// The user's files, read once: their signatures, and the code behind each.
import { resolve } from "node:path";
import { noFunctions, sourceTooDeep, unreadableFile } from "../diagnostics/catalogue/signatures.js";
import { type Diagnostic, inSourceOrder, UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/render.js";
import type { Files } from "../frontend/files.js";
import { Frontend, type Sources } from "../frontend/frontend.js";
import { readSignatures } from "../frontend/signatures/index.js";
import type { Library } from "../ir/source.js";
import { runSetUp } from "../sandbox/run.js";
import type { GlueSources } from "../targets/contract/target.js";
import type { Signature } from "../typemap/signature.js";
import {
  DISK,
  PRELUDE_DIRECTORY,
  PUBLIC_TYPES_PATH,
  SOURCE_FILE,
  withForwardSlashes,
} from "./files.js";
import { overflowed } from "./overflow.js";
import { findRustBody } from "./rust-bodies.js";

export interface ProjectOptions {
  /** Texts by path, which stand in for files on the disk. */
  readonly sources?: Readonly<Record<string, string>>;
  /** Told of each file that is read or missed, so that a watcher knows what the build depends on. */
  readonly onRead?: (path: string) => void;
}

export interface Project {
  readonly signatures: Signature[];
  readonly library: Library;
  sourcesOf(signature: Signature): GlueSources;
}

function absolute(path: string): string {
  return withForwardSlashes(resolve(path));
}

/** Each file is read once, so that its types and its code come from the same text. */
function filesOf({ sources = {}, onRead }: ProjectOptions): Files {
  const given = new Map(Object.entries(sources).map(([path, text]) => [absolute(path), text]));
  const texts = new Map<string, string | undefined>(given);
  // An import that fails may succeed once what it looked for is there.
  const noting = (path: string, exists: boolean): boolean => {
    if (!exists) onRead?.(path);
    return exists;
  };
  const holdsGiven = (path: string): boolean =>
    [...given.keys()].some((file) => file.startsWith(`${path}/`));
  return {
    readFile(path) {
      if (!texts.has(path)) {
        onRead?.(path);
        texts.set(path, DISK.readFile(path));
      }
      return texts.get(path);
    },
    fileExists: (path) => given.has(path) || noting(path, DISK.fileExists(path)),
    directoryExists: (path) => holdsGiven(path) || noting(path, DISK.directoryExists(path)),
    realpath: (path) => (DISK.fileExists(path) ? DISK.realpath(path) : path),
  };
}

function problemWith(path: string, files: Files): Diagnostic[] {
  const shown = displayPath(path);
  if (!files.fileExists(path)) return [unreadableFile(shown, "there is no such file")];
  if (SOURCE_FILE.test(path)) return [];
  return [unreadableFile(shown, "it is not a source file", "name a `.ts`, `.js` or `.mjs` file")];
}

function withinStack<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw overflowed(cause) ? new UdfcError(sourceTooDeep()) : cause;
  }
}

function attempt<Result>(run: () => Result): Result | UdfcError {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof UdfcError) return cause;
    throw cause;
  }
}

/** As `loadProject`, but with the errors beside the functions that have none in their signatures. */
export function readProject(
  paths: readonly string[],
  options: ProjectOptions = {},
): { project: Project; diagnostics: Diagnostic[] } {
  const files = filesOf(options);
  const unreadable = paths.flatMap((path) => problemWith(absolute(path), files));
  if (unreadable.length > 0) throw new UdfcError(unreadable);
  const roots = [...new Set(paths.map((path) => files.realpath(absolute(path))))];
  const { signatures, helpers, diagnostics, compilerOptions } = withinStack(() =>
    readSignatures(roots, { files, publicTypesPath: PUBLIC_TYPES_PATH }),
  );
  const frontend: Frontend = new Frontend({
    files,
    compilerOptions,
    runSetUp,
    preludeDirectory: PRELUDE_DIRECTORY,
    declared: (path, position) =>
      findRustBody([...signatures, ...helpers], prelude, path, position),
  });
  const prelude = {
    library: frontend.glueLibrary,
    fromPrelude: frontend.fromPrelude.bind(frontend),
  };
  // Each file is set up alone, so that a function is the same whatever is built beside it.
  const ready = new Map<string, Sources | UdfcError>();
  const setUp = (path: string): Sources => {
    const outcome = ready.get(path) ?? attempt(() => withinStack(() => frontend.setUp([path])));
    ready.set(path, outcome);
    if (outcome instanceof UdfcError) throw outcome;
    return outcome;
  };
  const project: Project = {
    signatures: [...signatures],
    library: frontend.library,
    sourcesOf({ name, span }) {
      const { exported, generalLibrary } = setUp(span.source.path);
      return { ...prelude, generalLibrary, implementation: exported(span.source.path, name) };
    },
  };
  if (signatures.length + diagnostics.length === 0) {
    return { project, diagnostics: [noFunctions(roots.map(displayPath).join(", "))] };
  }
  return { project, diagnostics: inSourceOrder(diagnostics) };
}

/** Throws `UdfcError` with every error in the files' types, annotations and signatures. */
export function loadProject(paths: readonly string[], options: ProjectOptions = {}): Project {
  const { project, diagnostics } = readProject(paths, options);
  if (diagnostics.length > 0) throw new UdfcError(diagnostics);
  return project;
}
