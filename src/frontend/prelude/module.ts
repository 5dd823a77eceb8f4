// One file of the prelude, and the meaning of its top-level names. Each is lowered when first needed.
import { ts } from "ts-morph";
import { required, type SourceText } from "../../diagnostics/diagnostic.js";
import { constant } from "../../ir/build.js";
import { type Expression, type Global, isHidden, type Library } from "../../ir/source.js";
import { ENUM_MEMBERS } from "../lower/access.js";
import { knownLocalClass } from "../lower/classes.js";
import { lowerEnum } from "../lower/enums.js";
import { VISITORS } from "../lower/expressions.js";
import { lazyFunction, lowerFunctionCode, traitsOf } from "../lower/functions.js";
import { Lowering, type Surroundings } from "../lower/lowering.js";
import type { Exports } from "./in-node.js";
import { type Link, type Outline, outlineOf } from "./outline.js";

/** What a module needs of the others. */
export interface Neighbours {
  readonly library: Library;
  imported(from: Module, specifier: string): Module;
  /** In the general form, the file of the same path under `general/`, whose exports take the place of its own. */
  twinOf(module: Module): Module | undefined;
  external(module: Module, node: ts.FunctionDeclaration, name: string): Expression;
  runInNode(file: string): Exports;
}

export class Module implements Surroundings {
  readonly file: ts.SourceFile;
  readonly isModule = true;
  private readonly outline: Outline;
  private readonly values = new Map<string, Expression>();
  private readonly twin: Module | undefined;
  private namespace: Expression | undefined;

  constructor(
    readonly source: SourceText,
    readonly identity: string,
    private readonly neighbours: Neighbours,
  ) {
    this.file = ts.createSourceFile(source.path, source.text, ts.ScriptTarget.Latest, true);
    this.outline = outlineOf(this.file);
    this.twin = neighbours.twinOf(this);
  }

  get library(): Library {
    return this.neighbours.library;
  }

  outer(name: string): Expression | undefined {
    const node = this.outline.declarations.get(name);
    const link = this.outline.imports.get(name);
    const value =
      this.values.get(name) ??
      (node
        ? (this.twin?.exported(name) ?? this.define(name, node))
        : link && this.follow(link, name));
    if (value) this.values.set(name, value);
    return value;
  }

  global(name: string): Expression | undefined {
    return this.library.global(name);
  }

  typeOfGlobal(): string {
    return "undefined";
  }

  exported(name: string): Expression | undefined {
    const replaced = this.twin?.exported(name);
    if (replaced) return replaced;
    const entry = this.outline.exports.get(name);
    if (entry !== undefined)
      return typeof entry === "string" ? this.outer(entry) : this.follow(entry, name);
    for (const specifier of this.outline.starExports) {
      const value = this.neighbours.imported(this, specifier).exported(name);
      if (value) return value;
    }
    return undefined;
  }

  runInNode(file: string): Exports {
    return this.neighbours.runInNode(file);
  }

  private define(name: string, node: ts.Node): Expression {
    const lowering = new Lowering(this, VISITORS);
    if (ts.isClassDeclaration(node)) return knownLocalClass(lowering, node);
    if (ts.isFunctionDeclaration(node)) {
      if (!node.body) return this.neighbours.external(this, node, name);
      const [first] = node.parameters;
      return constant({
        ...lazyFunction(lowering, name, () => lowerFunctionCode(lowering, node, name)),
        traits: traitsOf(node),
        receives: first?.name.getText() === "this" ? first.type?.getText() : undefined,
      });
    }
    const enumeration = ts.isEnumDeclaration(node) ? lowerEnum(lowering, node) : undefined;
    const value =
      enumeration?.object ??
      lowering.expression(required((node as ts.VariableDeclaration).initializer, "a value"));
    if (value.kind === "literal" || value.kind === "constant") return value;
    const global: Global = { name, origin: "prelude", initial: () => value };
    if (enumeration) ENUM_MEMBERS.set(global, enumeration.members);
    return { kind: "readGlobal", global };
  }

  private follow({ specifier, name }: Link, alias: string): Expression {
    const target = this.neighbours.imported(this, specifier);
    return name === "*"
      ? target.asNamespace(alias)
      : required(target.exported(name), `${name} in ${specifier}`);
  }

  private asNamespace(name: string): Expression {
    // A `$name` is a hook, which only a hidden key reaches.
    const member = (key: string): Expression | undefined =>
      key.startsWith("$") ? undefined : this.exported(isHidden(key) ? key.slice(1) : key);
    this.namespace ??= constant({ kind: "namespace", name, origin: "prelude", member });
    return this.namespace;
  }
}
