// Finding one function by its name, for the commands that try it.
import { DISK, readText } from "../compiler/files.js";
import { loadConfiguration } from "../config/index.js";
import { notAnnotated, unknownFunction } from "../diagnostics/catalogue/run.js";
import { at, type Diagnostic, type Span, UdfcError } from "../diagnostics/diagnostic.js";
import { snakeCase } from "../typemap/names.js";
import type { Signature } from "../typemap/signature.js";
import { isAnnotated, sourceFilesOf, type SourceOptions, sourceRoots } from "./sources.js";
import { diagnosticsOf, openWorkspace, type Workspace } from "./workspace.js";

const EXPORTED =
  /(?<=\bexport\s+(?:declare\s+|async\s+)?(?:function\b\s*\*?\s*|const\s+))[\p{L}_$][\p{L}\p{N}_$]*/gu;
const RENAMED = /(?<=@(?:udf|aggregate)[ \t]+)[\p{L}_][\p{L}\p{N}_]*/gu;

/** Only the text is searched, so that an error in some other file is not in the way. */
function declarationIn(path: string, name: string): Span | undefined {
  let text = "";
  // A file that cannot be read is reported if it is compiled, and is otherwise of no concern.
  diagnosticsOf(() => (text = DISK.fileExists(path) ? readText(path) : ""));
  const found = [...text.matchAll(EXPORTED), ...text.matchAll(RENAMED)].find(
    ([word]) => word === name || snakeCase(word) === name,
  );
  if (!found) return undefined;
  return {
    source: { path, text, origin: "user" },
    start: found.index,
    end: found.index + found[0].length,
  };
}

/** Among the files given, or else the project's sources, or else all that lies under its folder. */
async function declarationsOf(name: string, options: SourceOptions): Promise<Span[]> {
  const configuration = await loadConfiguration(options.config);
  const within = (roots: readonly string[]): Span[] =>
    roots.flatMap((root) => sourceFilesOf(root)).flatMap((path) => declarationIn(path, name) ?? []);
  const roots = sourceRoots(options, configuration);
  const found = within(roots);
  const isChosen = Boolean(options.files?.length) || configuration.sources !== undefined;
  return found.length > 0 || isChosen ? found : within([configuration.root]);
}

/** The files to compile for it, and what to say if it turns out to be no UDF. */
export async function locateFunction(
  name: string,
  options: SourceOptions,
): Promise<{ files: SourceOptions["files"]; hint: Diagnostic | undefined }> {
  const declarations = await declarationsOf(name, options);
  const annotated = declarations.filter(({ source }) => isAnnotated(source.text));
  const hint = declarations[0] && at(declarations[0], notAnnotated(name));
  const isGiven = Boolean(options.files?.length);
  const files =
    isGiven || declarations.length === 0
      ? options.files
      : (annotated.length > 0 ? annotated : declarations).map(({ source }) => source.path);
  return { files, hint };
}

/** By its TypeScript name, or its database name. */
export async function openFunction(
  name: string,
  options: SourceOptions,
): Promise<{ workspace: Workspace; signature: Signature }> {
  const { files, hint } = await locateFunction(name, options);
  const workspace = await openWorkspace({ ...options, files });
  const { signatures } = workspace.project;
  const signature =
    signatures.find((each) => each.name === name) ??
    signatures.find((each) => each.databaseName === name);
  if (signature) return { workspace, signature };
  const errors = workspace.diagnostics.filter(({ span }) => span !== undefined || !hint);
  if (errors.length > 0) throw new UdfcError(errors);
  throw new UdfcError(
    hint ??
      unknownFunction(
        name,
        signatures.map((each) => each.name),
      ),
  );
}
