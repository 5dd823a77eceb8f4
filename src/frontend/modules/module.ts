// One source file, and the meaning of its top-level names.
import { ts } from "ts-morph";
import {
  inputOrOutput,
  missingExport,
  unresolvedImport,
} from "../../diagnostics/catalogue/language.js";
import type { SourceText } from "../../diagnostics/diagnostic.js";
import { constant, refuse } from "../../ir/build.js";
import { type Expression, type Initialiser, isHidden, type Library } from "../../ir/source.js";
import { hasWrite, mentionedNames, runsCode } from "./effects.js";
import type { Exports } from "./in-node.js";
import { type Link, type Outline, outlineOf } from "./outline.js";
import { type Home, TopLevel } from "./top-level.js";

/** What a module needs of the graph that it is in. */
export interface Neighbours {
  readonly library: Library;
  readonly modules: Iterable<Module>;
  /** Loads a module that is not loaded yet. */
  imported(from: Module, specifier: string): Module | undefined;
  external(module: Module, node: ts.FunctionDeclaration, name: string): Expression | undefined;
  runInNode(file: string): Exports;
}

interface Declared {
  readonly module: Module;
  readonly node: ts.Node;
}

const ORIGIN_ORDER = ["prelude", "package", "user"];

export class Module implements Home {
  readonly file: ts.SourceFile;
  readonly outline: Outline;
  /** Its place among the modules of its origin, once all that it imports has one. */
  rank = 0;
  private readonly declarations = new TopLevel(this);
  private readonly values = new Map<string, Expression>();
  private readonly reaches = new Map<ts.Node, ReadonlySet<ts.Node>>();
  private namespace: Expression | undefined;

  constructor(
    readonly source: SourceText,
    private readonly graph: Neighbours,
  ) {
    this.file = ts.createSourceFile(source.path, source.text, ts.ScriptTarget.Latest, true);
    this.outline = outlineOf(this.file);
  }

  get library(): Library {
    return this.graph.library;
  }

  topLevel(name: string): Expression | undefined {
    const known = this.values.get(name);
    if (known) return known;
    const node = this.outline.declarations.get(name);
    const link = this.outline.imports.get(name);
    const remember = (value: Expression): void => void this.values.set(name, value);
    const value = node
      ? this.declarations.define(name, node, remember)
      : link && this.follow(link, name);
    if (value) remember(value);
    return value;
  }

  exported(name: string, visited = new Set<Module>()): Expression | undefined {
    const entry = this.outline.exports.get(name);
    if (entry !== undefined)
      return typeof entry === "string" ? this.topLevel(entry) : this.follow(entry, name);
    if (name === "default" || visited.has(this)) return undefined;
    visited.add(this);
    for (const specifier of this.outline.starExports) {
      const value = this.graph.imported(this, specifier.text)?.exported(name, visited);
      if (value) return value;
    }
    return undefined;
  }

  orderOf(node: ts.Node): number {
    return (ORIGIN_ORDER.indexOf(this.source.origin) * 2 ** 20 + this.rank) * 2 ** 30 + node.pos;
  }

  external(node: ts.FunctionDeclaration, name: string): Expression | undefined {
    return this.graph.external(this, node, name);
  }

  runInNode(file: string): Exports {
    return this.graph.runInNode(file);
  }

  changesTo(declaration: ts.Node): Initialiser[] {
    // The prelude builds each of its constants in its declaration.
    if (this.source.origin === "prelude") return [];
    const peers = [...this.graph.modules].filter((module) => module.source.origin !== "prelude");
    return peers.flatMap((module) =>
      module.outline.code
        .filter((node) => node !== declaration && module.changedBy(node).has(declaration))
        .map((node) => module.declarations.initialiser(node)),
    );
  }

  /** The declarations that a statement reaches, if it may write to anything. */
  private changedBy(statement: ts.Node): ReadonlySet<ts.Node> {
    const known = this.reaches.get(statement);
    if (known) return known;
    const reached = new Set<ts.Node>();
    const pending: Declared[] = runsCode(statement) ? [{ module: this, node: statement }] : [];
    let writes = false;
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (reached.has(next.node)) continue;
      reached.add(next.node);
      const foreign = next.module.source.origin !== this.source.origin;
      // A package is taken to change what it is given only when it is called for its effect.
      if (foreign && ts.isVariableDeclaration(statement)) continue;
      writes ||= hasWrite(next.node);
      for (const name of mentionedNames(next.node))
        pending.push(...next.module.declarationsOf(name));
    }
    this.reaches.set(statement, writes ? reached : new Set());
    return writes ? reached : new Set();
  }

  private declarationsOf(name: string, visited = new Set<Module>()): Declared[] {
    const node = this.outline.declarations.get(name);
    const link = this.outline.imports.get(name);
    return node ? [{ module: this, node }] : link ? this.declarationsBehind(link, visited) : [];
  }

  private declarationsBehind(link: Link, visited: ReadonlySet<Module>): Declared[] {
    const target = this.graph.imported(this, link.specifier.text);
    if (!target || visited.has(target)) return [];
    const seen = new Set([...visited, target]);
    const { exports, starExports } = target.outline;
    const entries = [...exports]
      .filter(([name]) => link.name === "*" || link.name === name)
      .map(([, entry]) => entry);
    return [
      ...entries,
      ...starExports.map((specifier) => ({ specifier, name: link.name })),
    ].flatMap((entry) =>
      typeof entry === "string"
        ? target.declarationsOf(entry, seen)
        : target.declarationsBehind(entry, seen),
    );
  }

  private follow({ specifier, name }: Link, alias: string): Expression {
    const target = this.graph.imported(this, specifier.text);
    if (!target)
      return refuse(
        specifier.text.startsWith("node:")
          ? inputOrOutput(specifier.text)
          : unresolvedImport(specifier.text),
      );
    if (name === "*") return target.asNamespace(alias);
    return target.exported(name) ?? refuse(missingExport(name, specifier.text));
  }

  private asNamespace(name: string): Expression {
    const { origin } = this.source;
    // The prelude's `$names` are hooks, which only a hidden key reaches.
    const member = (key: string): Expression | undefined => {
      if (origin !== "prelude") return this.exported(key);
      return key.startsWith("$") ? undefined : this.exported(isHidden(key) ? key.slice(1) : key);
    };
    this.namespace ??= constant({ kind: "namespace", name, origin, member });
    return this.namespace;
  }
}
