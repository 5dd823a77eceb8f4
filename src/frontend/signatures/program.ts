// TypeScript's own view of the user's files: their options, types and errors.
import { posix } from "node:path";
import { Project, ts } from "ts-morph";
import { typeError } from "../../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, type Span } from "../../diagnostics/diagnostic.js";
import type { Files } from "../files.js";

export type CompilerOptions = ts.CompilerOptions;

export interface ProgramOptions {
  readonly files: Files;
  /** The declarations that an import of `"udfc"` means, whether or not it is installed. */
  readonly publicTypesPath: string;
}

export interface CheckedProgram {
  readonly program: ts.Program;
  readonly compilerOptions: CompilerOptions;
  readonly diagnostics: readonly Diagnostic[];
  /** With a syntax error, nothing more can be said of the files. */
  readonly parses: boolean;
}

/** Where ts-morph keeps TypeScript's `lib.*.d.ts`, in memory. */
const LIBRARY_DIRECTORY = "/node_modules/typescript/lib";

const LANGUAGE = "lib.esnext.d.ts";
const WEB = "lib.webworker.d.ts";

/** These win over a tsconfig.json, so that a file means the same in every project. */
const FIXED_OPTIONS: CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  // Without this, `T | null` would not be a nullable type.
  strictNullChecks: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
  // Nothing is emitted, so a file may lie outside the project that it takes its options from.
  rootDir: undefined,
  composite: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
};

/** Missing declarations for Node or a package. Code that needs them fails later, with advice. */
const MISSING_DECLARATIONS = new Set([2580, 2591, 7016]);
/** A tsconfig.json that lists no files. Only its options are read. */
const NO_INPUTS = new Set([18002, 18003]);

const libraryFiles = new Map<string, ts.SourceFile | undefined>();
let libraryHost: ts.ModuleResolutionHost | undefined;

export function spanOf(node: ts.Node): Span {
  return spanIn(node.getSourceFile(), node.getStart(), node.end);
}

export function spanIn(file: ts.SourceFile, start: number, end: number): Span {
  return { source: { path: file.fileName, text: file.text, origin: "user" }, start, end };
}

function toDiagnostic({ file, start = 0, length = 0, ...rest }: ts.Diagnostic): Diagnostic {
  const message = ts.flattenDiagnosticMessageText(rest.messageText, "\n");
  return at(file && spanIn(file, start, start + length), typeError(message, rest.code));
}

/** The options of the nearest tsconfig.json above a file. */
function readOptions(path: string, files: Files): [CompilerOptions, ts.Diagnostic[]] {
  const found = ts.findConfigFile(posix.dirname(path), files.fileExists);
  if (found === undefined) return [{ strict: true }, []];
  const source = ts.readJsonConfigFile(found, files.readFile);
  const host = { ...files, useCaseSensitiveFileNames: true, readDirectory: () => [] };
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, posix.dirname(found));
  const errors = ts.getConfigFileParsingDiagnostics(parsed);
  return [parsed.options, errors.filter(({ code }) => !NO_INPUTS.has(code))];
}

function createHost(
  directory: string,
  { files, publicTypesPath }: ProgramOptions,
): ts.CompilerHost {
  const parse = (path: string, text: string | undefined): ts.SourceFile | undefined => {
    const { ParseNone, ParseForTypeErrors } = ts.JSDocParsingMode;
    const options = {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: path.endsWith(".d.ts") ? ParseNone : ParseForTypeErrors,
    };
    return text === undefined ? undefined : ts.createSourceFile(path, text, options);
  };
  const publicTypes = { resolvedFileName: publicTypesPath, extension: ts.Extension.Dts };
  return {
    ...files,
    getSourceFile(path) {
      if (posix.dirname(path) !== LIBRARY_DIRECTORY) return parse(path, files.readFile(path));
      libraryHost ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
      if (!libraryFiles.has(path)) libraryFiles.set(path, parse(path, libraryHost.readFile(path)));
      return libraryFiles.get(path);
    },
    resolveModuleNameLiterals: (literals, from, _redirect, options) =>
      literals.map(({ text }) =>
        text === "udfc"
          ? { resolvedModule: publicTypes }
          : ts.resolveModuleName(text, from, options, files),
      ),
    getDefaultLibLocation: () => LIBRARY_DIRECTORY,
    getDefaultLibFileName: () => `${LIBRARY_DIRECTORY}/${LANGUAGE}`,
    getCurrentDirectory: () => directory,
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => undefined,
  };
}

export function isOwnSource(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !file.fileName.includes("/node_modules/");
}

function errorsOf(program: ts.Program): { parses: boolean; errors: ts.Diagnostic[] } {
  const own = program.getSourceFiles().filter(isOwnSource);
  const syntactic = own.flatMap((file) => program.getSyntacticDiagnostics(file));
  if (syntactic.length > 0) return { parses: false, errors: syntactic };
  // Unchecked JavaScript would be told of valid code, such as a comparison that is always false.
  const checked = own.filter(
    ({ fileName, text }) =>
      !/\.[cm]?jsx?$/.test(fileName) ||
      program.getCompilerOptions().checkJs ||
      text.includes("@ts-check"),
  );
  return { parses: true, errors: checked.flatMap((file) => program.getSemanticDiagnostics(file)) };
}

/** Checks files, which are absolute paths, under the tsconfig.json of the first. */
export function checkProgram(paths: readonly string[], options: ProgramOptions): CheckedProgram {
  const [first = "/"] = paths;
  const [compilerOptions, optionErrors] = readOptions(first, options.files);
  const host = createHost(posix.dirname(first), options);
  const check = (
    globals: CompilerOptions,
  ): { program: ts.Program } & ReturnType<typeof errorsOf> => {
    const program = ts.createProgram(
      paths,
      { ...compilerOptions, ...FIXED_OPTIONS, ...globals },
      host,
    );
    return { program, ...errorsOf(program) };
  };

  // The web's declarations, and then Node's, take longer to read than all else, and most UDFs need neither.
  let checked = check({ lib: [LANGUAGE], types: [] });
  for (const types of [[], ["node", ...(compilerOptions.types ?? [])]]) {
    if (checked.parses && checked.errors.length > 0)
      checked = check({ lib: [LANGUAGE, WEB], types });
  }
  const { program, parses, errors } = checked;
  const diagnostics = [...optionErrors, ...errors]
    .filter(({ code }) => !MISSING_DECLARATIONS.has(code))
    .map(toDiagnostic);
  return { program, compilerOptions, diagnostics, parses };
}
