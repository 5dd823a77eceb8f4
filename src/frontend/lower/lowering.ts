// The state of lowering one function, through which the files of this folder reach each other.
import type { ts } from "ts-morph";
import { tooComplex, unsupportedSyntax } from "../../diagnostics/catalogue/language.js";
import { at, type Diagnostic, type SourceText, type Span } from "../../diagnostics/diagnostic.js";
import { call, generalise, refuse } from "../../ir/build.js";
import type { Expression, Library } from "../../ir/source.js";
import { isStrict } from "../hoisting.js";
import { type ClassContext, Frame, Scope } from "./scope.js";

/** What lowering needs of the module that the code is in. */
export interface Surroundings {
  readonly source: SourceText;
  readonly file: ts.SourceFile;
  readonly library: Library;
  /** Tells its private names from those of other modules. */
  readonly identity: number | string;
  /** An ES module, all of which is strict. */
  readonly isModule: boolean;
  /** A name that is declared outside the function being lowered. */
  outer(name: string): Expression | undefined;
  /** What the global object had under a name when set-up ended. */
  global(name: string): Expression | undefined;
  /** What `typeof` gives for a name that is not declared. */
  typeOfGlobal(name: string): string;
  /** The exports of a file of the prelude, run in Node. */
  runInNode(file: string): Readonly<Record<string, unknown>>;
}

export interface Visitors {
  expression(lowering: Lowering, node: ts.Expression): Expression;
  statement(lowering: Lowering, node: ts.Statement): Expression;
  /** The statements of a block, in the current scope. */
  statements(lowering: Lowering, nodes: readonly ts.Statement[]): Expression;
}

const NESTING_LIMIT = 600;

export class Lowering {
  scope: Scope;
  private depth = 0;

  constructor(
    readonly module: Surroundings,
    readonly visitors: Visitors,
    outer?: Scope,
    public owner?: ClassContext,
  ) {
    this.scope = new Scope(outer, new Frame(undefined));
  }

  get frame(): Frame {
    return this.scope.frame;
  }

  get inPrelude(): boolean {
    return this.module.source.origin === "prelude";
  }

  get isGeneral(): boolean {
    return this.module.library.form === "general";
  }

  /** Whether classes are made when their code runs. The prelude's are known when compiling. */
  get makesClasses(): boolean {
    return this.isGeneral && !this.inPrelude;
  }

  isStrict(node: ts.Node): boolean {
    return isStrict(node, this.module.isModule);
  }

  /** A variable of the program, as opposed to a global. */
  find(name: string): Expression | undefined {
    return this.scope.resolve(name) ?? this.module.outer(name);
  }

  spanOf(node: ts.Node): Span {
    return { source: this.module.source, start: node.getStart(this.module.file), end: node.end };
  }

  expression(node: ts.Expression): Expression {
    return this.visit(node, () => this.visitors.expression(this, node));
  }

  statement(node: ts.Statement): Expression {
    return this.visit(node, () => this.visitors.statement(this, node));
  }

  statements(nodes: readonly ts.Statement[]): Expression {
    return this.visitors.statements(this, nodes);
  }

  within<Result>(scope: Scope, body: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = body();
    this.scope = outer;
    return result;
  }

  /** Lowers `body` in a scope of its own. */
  scoped(body: () => Expression): Expression {
    const scope = new Scope(this.scope, this.frame);
    const lowered = this.within(scope, body);
    const { variables } = scope;
    return variables.length > 0
      ? { kind: "sequence", steps: [{ kind: "reserve", variables }, lowered] }
      : lowered;
  }

  helper(name: string, ...values: readonly Expression[]): Expression {
    return call(this.module.library.helper(name), ...values);
  }

  refuse(node: ts.Node, diagnostic: Diagnostic): Expression {
    return refuse(this.inPrelude ? diagnostic : at(this.spanOf(node), diagnostic));
  }

  generalise(node: ts.Node, what: string): Expression {
    return generalise(what, this.inPrelude ? undefined : this.spanOf(node));
  }

  unsupported(node: ts.Node, construct: string, advice: string): Expression {
    return this.refuse(node, unsupportedSyntax(construct, advice));
  }

  private visit(node: ts.Node, lower: () => Expression): Expression {
    if (this.depth >= NESTING_LIMIT)
      return this.refuse(node, tooComplex(`${NESTING_LIMIT} levels of nesting`));
    this.depth++;
    const lowered = lower();
    this.depth--;
    return lowered.span || lowered.kind === "literal"
      ? lowered
      : { ...lowered, span: this.spanOf(node) };
  }
}
