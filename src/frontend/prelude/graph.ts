// The modules of the prelude, for one form.
import { posix } from "node:path";
import { ts } from "ts-morph";
import { required } from "../../diagnostics/diagnostic.js";
import { constant } from "../../ir/build.js";
import type { Expression, Form, Library } from "../../ir/source.js";
import type { Files } from "../files.js";
import { type Exports, precomputedFunction, runInNode } from "./in-node.js";
import { Module, type Neighbours } from "./module.js";
import { declaredFunction, findTag } from "./natives.js";

export interface PreludeOptions {
  readonly files: Files;
  readonly preludeDirectory: string;
}

export class Prelude implements Neighbours {
  private readonly loaded = new Map<string, Module>();
  readonly library: Library;

  constructor(
    private readonly options: PreludeOptions,
    private readonly form: Form,
  ) {
    this.library = {
      form,
      helper: (name) => this.exported("operations/index.ts", name),
      global: (name) => this.module("globals.ts").exported(name),
      prototype: (name) => {
        const value = this.module("prototypes.ts").exported(name);
        return value?.kind === "constant" && value.value.kind === "namespace"
          ? value.value
          : undefined;
      },
    };
  }

  /** An export of a file of the prelude, for glue to call. */
  exported(file: string, name: string): Expression {
    return required(this.module(file).exported(name), `${name} in prelude/${file}`);
  }

  imported(from: Module, specifier: string): Module {
    return this.load(
      posix.join(posix.dirname(from.source.path), specifier.replace(/\.js$/, ".ts")),
    );
  }

  twinOf({ identity }: Module): Module | undefined {
    const file = `general/${identity}`;
    const exists =
      this.form === "general" &&
      this.options.files.fileExists(posix.join(this.options.preludeDirectory, file));
    return exists ? this.module(file) : undefined;
  }

  external(module: Module, node: ts.FunctionDeclaration, name: string): Expression {
    const file = findTag(node, "precomputed");
    if (file !== undefined) return precomputedFunction(name, () => this.runInNode(file));
    return constant(declaredFunction(node, name, (alias) => this.findAlias(module, alias)));
  }

  runInNode(file: string): Exports {
    return runInNode(posix.join(this.options.preludeDirectory, file), (path) => this.read(path));
  }

  private read(path: string): string {
    return required(this.options.files.readFile(path), `a file at ${path}`);
  }

  private module(file: string): Module {
    return this.load(posix.join(this.options.preludeDirectory, file));
  }

  private load(path: string): Module {
    const identity = posix.relative(this.options.preludeDirectory, path);
    const module =
      this.loaded.get(path) ??
      new Module({ path, text: this.read(path), origin: "prelude" }, identity, this);
    this.loaded.set(path, module);
    return module;
  }

  private findAlias(home: Module, name: string): ts.TypeNode | undefined {
    const neighbours = home.file.statements
      .filter(ts.isImportDeclaration)
      .map(({ moduleSpecifier }) =>
        this.imported(home, (moduleSpecifier as ts.StringLiteral).text),
      );
    const aliases = [home, ...neighbours].flatMap((module) =>
      module.file.statements.filter(ts.isTypeAliasDeclaration),
    );
    return aliases.find((alias) => alias.name.text === name)?.type;
  }
}
