// The modules of a program, and the heap that running them leaves.
import { ts } from "ts-morph";
import { setUpLimit } from "../../diagnostics/catalogue/set-up.js";
import {
  at,
  required,
  type SourceText,
  type Span,
  UdfcError,
} from "../../diagnostics/diagnostic.js";
import type { Cause, HeapObject, Site } from "../../ir/heap.js";
import type {
  SandboxModule,
  SetUpOutcome,
  SetUpRequest,
  SetUpResult,
} from "../../sandbox/protocol.js";
import type { Files } from "../files.js";
import { hideDifferences } from "./differences.js";
import { instrument, type Instrumented, type ParsedModule } from "./instrument.js";
import { type Flavour, type Importer, ModuleResolver } from "./resolve.js";
import { resolveScopes } from "./scopes.js";

export interface ProgramOptions {
  readonly files: Files;
  readonly preludeDirectory: string;
  /** The user's options, for their `paths`. */
  readonly compilerOptions: ts.CompilerOptions;
  readonly runSetUp: (request: SetUpRequest) => SetUpOutcome;
}

export interface SourceModule extends ParsedModule, Instrumented, Importer {
  readonly source: SourceText;
  readonly links: Record<string, number | Cause>;
}

/** Each run can show specifiers that were computed, or functions made from text, and so needs another. */
const MOST_RUNS = 8;
const BUFFER = "node:buffer";

function sourceOf(path: string | false, { files, preludeDirectory }: ProgramOptions): SourceText {
  if (path === false) return { path: "empty.cjs", text: "", origin: "package" };
  const text = required(files.readFile(path), `a file at ${path}`);
  const isPackage = path.includes("/node_modules/") || path.startsWith(`${preludeDirectory}/`);
  return { path, text, origin: isPackage ? "package" : "user" };
}

/** A package that first asks whether there is a `Buffer` can do without, and is smaller so. */
function needsBuffer({ scopes, isUsers, source }: SourceModule): boolean {
  const isBuffer = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === "Buffer";
  return [...scopes.globals].some(isBuffer) && (isUsers || !/typeof Buffer/.test(source.text));
}

export class Program {
  readonly modules: SourceModule[] = [];
  readonly heap: SetUpResult;
  private readonly indexes = new Map<string | false, number>();
  private readonly made = new Map<string, number>();
  private builtIns: Map<string | undefined, HeapObject> | undefined;
  private readonly resolver: ModuleResolver;

  constructor(
    readonly roots: readonly string[],
    private readonly options: ProgramOptions,
  ) {
    this.resolver = new ModuleResolver(
      options.files,
      options.compilerOptions,
      options.preludeDirectory,
    );
    const indexes = roots.map((path) => this.add(path, "node"));
    let heap = this.run(indexes);
    for (let count = 1; count < MOST_RUNS && this.addMissing(heap); count++)
      heap = this.run(indexes);
    if (heap.chance) hideDifferences(heap, this.run(indexes, 1), heap.chance);
    this.heap = heap;
  }

  builtIn(path: string): HeapObject | undefined {
    this.builtIns ??= new Map(this.heap.builtIns.map((each) => [each.builtIn, each]));
    return this.builtIns.get(path);
  }

  moduleAt(place: Site | number): SourceModule {
    return required(this.modules[parseInt(`${place}`)], `the module of ${place}`);
  }

  nodeAt(site: Site): ts.Node | undefined {
    return this.moduleAt(site).nodes.get(site);
  }

  spanAt(site: Site | undefined): Span | undefined {
    if (site === undefined) return undefined;
    const [, start = 0, end = 0] = site.split(":").map(Number);
    return { source: this.moduleAt(site).source, start, end };
  }

  /** Tells whether the run lacked any module that it can now have. */
  private addMissing({ wanted, unmade }: SetUpResult): boolean {
    const before = this.made.size;
    for (const [index, specifier] of wanted) this.link(this.moduleAt(index), specifier, true);
    for (const source of new Set(unmade)) this.addMade(source);
    return wanted.length > 0 || this.made.size > before;
  }

  /** A function that `new Function` made becomes a module that gives a new one at each call. */
  private addMade(source: string): void {
    const text = `module.exports = () => (${source});`;
    const path = `made-from-text-${this.made.size + 1}.cjs`;
    const module = this.parse({ path, text, origin: "package" }, "node");
    // It would see the variables of a CommonJS file, where Node gives it those of the global scope.
    const seesModule = [...module.scopes.topLevel.values()].some(({ references }) =>
      references.some((each) => each.end > text.indexOf("=>")),
    );
    if (!seesModule) this.made.set(source, this.modules.push(module) - 1);
  }

  private run(roots: readonly number[], world: 0 | 1 = 0): SetUpResult {
    let bufferUser: SourceModule | undefined;
    // The list grows as it is walked, so that no chain of imports is too long.
    for (const module of this.modules) {
      for (const [specifier, isRequire] of module.specifiers)
        this.link(module, specifier, isRequire);
      if (!needsBuffer(module)) continue;
      this.link(module, BUFFER, false);
      bufferUser ??= module;
    }
    const first = bufferUser?.links[BUFFER];
    const preloaded = typeof first === "number" ? [first] : [];
    const modules = this.modules.map(
      ({ code, source, isModule, isUsers, links }): SandboxModule => {
        return {
          format: isModule ? "module" : "commonjs",
          code,
          text: source.text,
          isUsers,
          links,
        };
      },
    );
    const outcome = this.options.runSetUp({
      modules,
      preloaded,
      roots,
      made: [...this.made],
      world,
    });
    if (outcome.result) return outcome.result;
    throw new UdfcError(at(this.spanAt(outcome.site), setUpLimit(outcome.limit)));
  }

  private link(from: SourceModule, specifier: string, isRequire: boolean): void {
    if (specifier in from.links) return;
    const found = this.resolver.resolve(from, specifier, isRequire);
    const isCode =
      "path" in found && (!found.path || /(\.[cm]?[jt]sx?|\.json|\/[^.]+)$/.test(found.path));
    if (isCode) from.links[specifier] = this.add(found.path, found.flavour);
    else from.links[specifier] = "path" in found ? { kind: "unresolved", name: specifier } : found;
  }

  private add(path: string | false, flavour: Flavour): number {
    const index = this.indexes.get(path) ?? this.modules.length;
    if (!this.indexes.has(path))
      this.modules.push(this.parse(sourceOf(path, this.options), flavour));
    this.indexes.set(path, index);
    return index;
  }

  private parse(source: SourceText, flavour: Flavour): SourceModule {
    const { path } = source;
    const isJson = path.endsWith(".json");
    const text = isJson
      ? `module.exports = JSON.parse(${JSON.stringify(source.text)});`
      : source.text;
    const options = {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    const file = ts.createSourceFile(
      /\.[cm]?[jt]sx?$/.test(path) ? path : `${path}.js`,
      text,
      options,
      true,
    );
    const isDeclared =
      /\.m[jt]s$/.test(path) || (/\.[jt]sx?$/.test(path) && this.resolver.isInModulePackage(path));
    const isModule = isDeclared || ts.isExternalModule(file) || /\.tsx?$/.test(path);
    const parsed: ParsedModule = {
      index: this.modules.length,
      file,
      scopes: resolveScopes(file, isModule),
      isModule,
      isUsers: source.origin === "user",
      followsNode: isDeclared,
    };
    return { ...parsed, ...instrument(parsed), source, path, flavour, links: Object.create(null) };
  }
}
