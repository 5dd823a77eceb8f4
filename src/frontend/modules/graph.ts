// The modules of one compilation: the user's, their packages' and the prelude's.
import { posix } from "node:path";
import { ts } from "ts-morph";
import { required, type SourceText } from "../../diagnostics/diagnostic.js";
import { constant } from "../../ir/build.js";
import type { Expression, Library, Namespace } from "../../ir/source.js";
import { type Exports, precomputedFunction, runInNode } from "./in-node.js";
import { Module, type Neighbours } from "./module.js";
import { declaredFunction, findTag } from "./natives.js";

/** The file system, which the frontend reads only through this. Paths have forward slashes. */
export interface Files {
  readFile(path: string): string | undefined;
  fileExists(path: string): boolean;
  directoryExists(path: string): boolean;
  realpath(path: string): string;
}

export interface GraphOptions {
  readonly files: Files;
  readonly preludeDirectory: string;
  /** The user's options, for their `paths`. */
  readonly compilerOptions: ts.CompilerOptions;
  /** The function that a `declare function` of the user's stands for, by where its name starts. */
  readonly declared?: (path: string, position: number) => Expression | undefined;
}

export class ModuleGraph implements Neighbours {
  private readonly loaded = new Map<string, Module>();
  private readonly resolved = new Map<string, string | undefined>();
  private ranked = 0;

  readonly library: Library = {
    helper: (name) =>
      required(this.prelude("operations/index.ts").exported(name), `the helper ${name}`),
    global: (name) => this.prelude("globals.ts").exported(name),
    prototype: (name): Namespace => {
      const value = this.prelude("prototypes.ts").exported(name);
      const known = value?.kind === "constant" ? value.value : undefined;
      return required(known?.kind === "namespace" ? known : undefined, `the prototype of ${name}`);
    },
  };

  constructor(private readonly options: GraphOptions) {}

  get modules(): Iterable<Module> {
    return this.loaded.values();
  }

  /** Loads a file with all that it imports. Packages wait until the user's code needs them. */
  load(path: string): Module {
    const known = this.loaded.get(path);
    if (known) return known;
    const text = required(this.options.files.readFile(path), `a file at ${path}`);
    const module = new Module({ path, text, origin: this.originOf(path) }, this);
    this.loaded.set(path, module);
    const { imports, dependencies } = module.outline;
    // The prelude's lists of built-ins only export, and are followed one name at a time.
    const isList = module.source.origin === "prelude" && imports.size === 0;
    for (const specifier of isList ? [] : dependencies) {
      const dependency = this.resolve(module, specifier.text);
      if (dependency !== undefined && this.originOf(dependency) === module.source.origin)
        this.load(dependency);
    }
    module.rank = this.ranked++;
    return module;
  }

  /** An export of a file of the prelude, for glue to call. */
  fromPrelude(file: string, name: string): Expression {
    return required(this.prelude(file).exported(name), `${name} in prelude/${file}`);
  }

  imported(from: Module, specifier: string): Module | undefined {
    const path = this.resolve(from, specifier);
    return path === undefined ? undefined : this.load(path);
  }

  external(module: Module, node: ts.FunctionDeclaration, name: string): Expression | undefined {
    const { origin, path } = module.source;
    if (origin !== "prelude") return this.options.declared?.(path, (node.name ?? node).getStart());
    const file = findTag(node, "precomputed");
    if (file !== undefined) return precomputedFunction(name, () => this.runInNode(file));
    return constant(declaredFunction(node, name, (alias) => this.findPreludeAlias(module, alias)));
  }

  runInNode(file: string): Exports {
    const { files, preludeDirectory } = this.options;
    const read = (path: string): string => required(files.readFile(path), `a file at ${path}`);
    return runInNode(posix.join(preludeDirectory, file), read);
  }

  private findPreludeAlias(home: Module, name: string): ts.TypeNode | undefined {
    const imports = home.file.statements.filter(ts.isImportDeclaration);
    const neighbours = imports.flatMap(
      ({ moduleSpecifier }) =>
        this.imported(home, (moduleSpecifier as ts.StringLiteral).text) ?? [],
    );
    const aliases = [home, ...neighbours].flatMap((module) =>
      module.file.statements.filter(ts.isTypeAliasDeclaration),
    );
    return aliases.find((alias) => alias.name.text === name)?.type;
  }

  private prelude(file: string): Module {
    return this.load(posix.join(this.options.preludeDirectory, file));
  }

  private originOf(path: string): SourceText["origin"] {
    if (path.startsWith(`${this.options.preludeDirectory}/`)) return "prelude";
    return path.includes("/node_modules/") ? "package" : "user";
  }

  private resolve(from: Module, specifier: string): string | undefined {
    const directory = posix.dirname(from.source.path);
    if (from.source.origin === "prelude")
      return posix.join(directory, specifier.replace(/\.js$/, ".ts"));
    const key = `${directory}\0${specifier}`;
    if (!this.resolved.has(key))
      this.resolved.set(key, this.findSource(from.source.path, specifier));
    return this.resolved.get(key);
  }

  /** Finds the code that Node or a bundler would run, never a file of declarations. */
  private findSource(from: string, specifier: string): string | undefined {
    const options: ts.CompilerOptions = {
      ...this.options.compilerOptions,
      ...{ module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler },
      ...{ allowJs: true, resolveJsonModule: false, noDtsResolution: true },
    };
    return ts.resolveModuleName(specifier, from, options, this.options.files).resolvedModule
      ?.resolvedFileName;
  }
}
