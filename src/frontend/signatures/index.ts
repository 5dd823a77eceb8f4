// The annotated functions of a set of files.
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { ts } from "ts-morph";
import {
  badAnnotation,
  badDeclaration,
  nameCollision,
} from "../../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../diagnostics/diagnostic.js";
import type { RecordType } from "../../typemap/boundary.js";
import { snakeCase } from "../../typemap/names.js";
import type { Signature } from "../../typemap/signature.js";
import { readAggregate } from "./aggregates.js";
import { type Annotation, misplacedTags, readAnnotation, tagsOf } from "./annotations.js";
import { Declaration, type Names } from "./declaration.js";
import { type Body, readFunction } from "./functions.js";
import { KnownTypes } from "./known-types.js";
import { checkName, misplacedRenames } from "./names.js";
import {
  checkProgram,
  type CompilerOptions,
  isOwnSource,
  type ProgramOptions,
  spanOf,
} from "./program.js";

export interface Signatures {
  /** Those that have no error of their own, in the order of the files and their lines. */
  readonly signatures: readonly Signature[];
  /** Bodies in Rust that are not among those, but that TypeScript can call. */
  readonly helpers: readonly Signature[];
  readonly diagnostics: readonly Diagnostic[];
  readonly compilerOptions: CompilerOptions;
}

class SignatureReader {
  readonly signatures: Signature[] = [];
  readonly helpers: Signature[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly functions = new Map<string, Span>();
  private readonly records = new Map<string, readonly [RecordType, Span]>();

  constructor(
    private readonly known: KnownTypes,
    private readonly options: ProgramOptions,
  ) {}

  /** A file's own statements, and those of other files that it exports again. */
  statementsOf(file: ts.SourceFile): ts.Node[] {
    const elsewhere = this.exportsOf(file)
      .flatMap(({ target }) => target.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ts.isSourceFile(node.parent) && isOwnSource(node.parent));
    return [...file.statements, ...elsewhere];
  }

  /** Of a statement that is only imported, just a body in Rust counts. */
  read(statement: ts.Node, isImported: boolean): void {
    const tags = tagsOf(statement);
    if (isImported && !tags.some(({ name }) => name === "rust")) return;
    try {
      const annotation = readAnnotation(tags);
      if (!annotation) return;
      if (isImported || annotation.kind === "helper") this.readHelper(statement, annotation);
      else this.readAnnotated(statement, annotation);
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      this.diagnostics.push(...cause.diagnostics);
    }
  }

  private readHelper(statement: ts.Node, annotation: Annotation): void {
    const node = declarationOf(statement, annotation);
    const name = node.name?.getText() ?? "default";
    const names = { name, databaseName: snakeCase(name), span: spanOf(node.name ?? node) };
    const declaration = new Declaration(this.known, node, names);
    const signature = readFunction(declaration, this.bodyOf(annotation));
    this.diagnostics.push(...declaration.problems);
    if (signature && declaration.problems.length === 0) this.helpers.push(signature);
  }

  private readAnnotated(statement: ts.Node, annotation: Annotation): void {
    const node = declarationOf(statement, annotation);
    const declaration = new Declaration(this.known, node, this.namesOf(node, annotation));
    const signature =
      annotation.kind === "aggregate"
        ? readAggregate(declaration)
        : readFunction(declaration, this.bodyOf(annotation));
    const problems = [...declaration.problems, ...this.claimNames(declaration)];
    this.diagnostics.push(...problems);
    if (signature && problems.length === 0) this.signatures.push(signature);
  }

  private exportsOf(file: ts.SourceFile): { name: string; target: ts.Symbol }[] {
    const { checker } = this.known;
    const module = checker.getSymbolAtLocation(file);
    return (module ? checker.getExportsOfModule(module) : []).map((symbol) => ({
      name: symbol.name,
      target: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }));
  }

  private namesOf(node: Declaration["node"], { tag }: Annotation): Names {
    const span = node.name ? spanOf(node.name) : tag.span;
    const exported = this.exportsOf(node.getSourceFile()).find(({ target }) =>
      target.declarations?.includes(node),
    );
    if (!exported) {
      throw new UdfcError(at(span, badDeclaration("this is not exported", "add `export`")));
    }
    const { name } = exported;
    const ownName = name === "default" ? (node.name?.getText() ?? name) : name;
    const databaseName = tag.argument || snakeCase(ownName);
    checkName(databaseName, tag.argument ? tag.span : span, tag.name);
    return { name, databaseName, span };
  }

  private bodyOf({ rust, remote }: Annotation): Body {
    if (!rust) return { kind: remote ? "remote" : "typescript" };
    const { files } = this.options;
    const written = rust.argument.replace(/^"(.*)"$/, "$1");
    const isAbsolute = /^(\/|[A-Za-z]:)/.test(written);
    const base = isAbsolute ? written : posix.join(posix.dirname(rust.span.source.path), written);
    if (files.fileExists(posix.join(base, "Cargo.toml"))) {
      return { kind: "rust", path: base.replace(/\/$/, "") };
    }
    const path = base.endsWith(".rs") ? base : `${base}.rs`;
    if (files.fileExists(path)) return { kind: "rust", path };
    const problem = `there is no \`.rs\` file or Cargo crate at ${written}`;
    throw new UdfcError(at(rust.span, badAnnotation(problem, "give the path from this file")));
  }

  private claimNames({ names, records }: Declaration): Diagnostic[] {
    const problems: Diagnostic[] = [];
    const report = (span: Span, other: Span, diagnostic: Diagnostic): void =>
      void problems.push({ ...diagnostic, span, notes: [{ message: "the other", span: other }] });
    // SingleStore ignores the case of most names, and so do some file systems.
    const key = names.databaseName.toLowerCase();
    const rival = this.functions.get(key);
    const advice = "rename one, or give it another name with `@udf other_name`";
    if (rival) report(names.span, rival, nameCollision("functions", names.databaseName, advice));
    else this.functions.set(key, names.span);

    for (const [record, span] of records) {
      const { databaseName } = record;
      const [first, other] = this.records.get(databaseName) ?? [record, span];
      this.records.set(databaseName, [first, other]);
      if (isDeepStrictEqual(first, record)) continue;
      report(span, other, nameCollision("different types", databaseName, "rename one"));
    }
    return problems;
  }
}

function declarationOf(statement: ts.Node, { tag }: Annotation): Declaration["node"] {
  if (ts.isFunctionDeclaration(statement)) return statement;
  const list = ts.isVariableStatement(statement) ? statement.declarationList : undefined;
  const [only, second] = list && list.flags & ts.NodeFlags.Const ? list.declarations : [];
  if (only && !second && ts.isIdentifier(only.name)) return only;
  const problem = `\`@${tag.name}\` must be on a function or on one constant`;
  const advice = "put it right above `export function` or `export const`";
  throw new UdfcError(at(tag.span, badAnnotation(problem, advice)));
}

/** Reads files, given by absolute paths with forward slashes, and reports all their errors. */
export function readSignatures(paths: readonly string[], options: ProgramOptions): Signatures {
  const { program, compilerOptions, diagnostics, parses } = checkProgram(paths, options);
  if (!parses) return { signatures: [], helpers: [], diagnostics, compilerOptions };
  const reader = new SignatureReader(new KnownTypes(program, options.publicTypesPath), options);
  const files = paths.flatMap((path) => program.getSourceFile(path) ?? []);
  const named = new Set(files.flatMap((file) => reader.statementsOf(file)));
  const reached = program
    .getSourceFiles()
    .filter(isOwnSource)
    .flatMap((file) => file.statements);
  for (const statement of new Set([...named, ...reached]))
    reader.read(statement, !named.has(statement));
  return {
    signatures: reader.signatures,
    helpers: reader.helpers,
    diagnostics: [
      ...diagnostics,
      ...files.flatMap(misplacedTags),
      ...files.flatMap((file) => misplacedRenames(file, program.getTypeChecker())),
      ...reader.diagnostics,
    ],
    compilerOptions,
  };
}
