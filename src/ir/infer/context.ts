// The state of analysing one instance, and the emitting of its typed code.
import { GENERAL_FORM, needsGeneralForm } from "../../diagnostics/catalogue/language.js";
import { at, type Diagnostic, required, type Span } from "../../diagnostics/diagnostic.js";
import { NeedsGeneralForm } from "../blockers.js";
import type { HeapShape, Lattice } from "../lattice.js";
import { rootOf, type ShapeOrigin } from "../shape.js";
import type { Constant, Expression, Label, Library, Primitive, Variable } from "../source.js";
import type { Block, Handler, Local, Node } from "../typed.js";
import { isSingleton, literalType, NEVER, POISON, type Type, typeOf } from "../types.js";
import { assigns, ownSpan } from "../walk.js";
import type { Analysis, Environment, Instance } from "./analysis.js";
import { Bounds, type Relations } from "./bounds.js";
import type { Speculation } from "./speculation.js";

/** What a test shows about a variable. */
export interface Fact {
  readonly variable: Variable;
  readonly whenTrue: Type;
  readonly whenFalse: Type;
}

/** A value that costs nothing to mention again. */
export type Atom = Node<"constant" | "local"> & {
  /** The variable that holds this value now, and can be narrowed with it. */
  readonly variable?: Variable;
  readonly facts?: readonly Fact[];
  /** For a float that can only be an integer or -0, that integer or 0. Most uses cannot tell the zeros apart. */
  readonly whole?: Atom;
  /** For a quotient of integers, its integer part. */
  readonly truncated?: Atom;
  readonly relations?: Relations;
};

/** The end of a block, with the variables' types there. */
export interface Branch extends Block {
  readonly result?: Atom;
  readonly environment?: Environment;
}

/** Steps that would make the modules of inference import each other. */
export interface Services {
  evaluate(context: Context, expression: Expression): Atom;
  fail(context: Context, name: string, message: string): Atom;
  call(
    context: Context,
    callee: Atom,
    receiver: Atom | undefined,
    values: readonly Atom[],
    spread?: boolean,
  ): Atom;
}

/** Thrown where control cannot go on, and caught at the end of the enclosing block. */
const UNREACHABLE = new Error("unreachable code");

export function literalAtom(value: Primitive): Atom {
  return { kind: "constant", type: literalType(value) };
}

export const UNDEFINED_ATOM = literalAtom(undefined);
export const POISON_ATOM: Atom = { kind: "constant", type: POISON };

/** The same value, known to be of a narrower type. */
export function narrowAtom(atom: Atom, type: Type): Atom {
  const { relations } = atom;
  if (atom.kind === "constant" || isSingleton(type)) return { kind: "constant", type, relations };
  return { kind: "local", local: atom.local, type, variable: atom.variable, relations };
}

export class Context {
  environment: Environment = new Map();
  readonly locals = new Map<Variable, Local>();
  readonly bounds: Bounds;
  /** For each open label, the environments with which code breaks to it. */
  readonly exits = new Map<Label, Environment[]>();
  /** The label that a throw breaks to, inside a `try` of this function. */
  catcher: Label | undefined;
  /** The expression being evaluated, which identifies what it allocates and calls. */
  site: object;
  span: Span | undefined;
  /** Set inside the quick copy of a loop. */
  speculation: Speculation | undefined;
  private steps: Node[] = [];

  constructor(
    readonly analysis: Analysis,
    readonly instance: Instance,
    readonly services: Services,
  ) {
    this.bounds = new Bounds(analysis.boundKeys);
    this.site = instance;
    this.span = instance.callSite;
  }

  get lattice(): Lattice {
    return this.analysis.lattice;
  }

  get library(): Library {
    return this.analysis.options.library;
  }

  get inPrelude(): boolean {
    return this.instance.definition.origin === "prelude";
  }

  get guarded(): boolean {
    return this.catcher !== undefined || this.instance.guarded;
  }

  evaluate(expression: Expression): Atom {
    return this.services.evaluate(this, expression);
  }

  /** Evaluates in order. A variable is copied if a later expression could assign to it. */
  evaluateAll(expressions: readonly Expression[], later: readonly Expression[] = []): Atom[] {
    return expressions.map((expression, index) => {
      const atom = this.evaluate(expression);
      const { variable } = atom;
      if (!variable?.reassigned) return atom;
      const following = [...expressions.slice(index + 1), ...later];
      if (!following.some((other) => assigns(other, variable))) return atom;
      return this.emit({ ...atom }, variable.name);
    });
  }

  /** Calls a function of `prelude/operations/`. */
  helper(name: string, ...values: readonly Atom[]): Atom {
    return this.services.call(this, this.evaluate(this.library.helper(name)), undefined, values);
  }

  constant(value: Constant): Atom {
    const identity = this.analysis.identityOf(value);
    return { kind: "constant", type: typeOf({ kind: "constant", value, identity }) };
  }

  push(node: Node): void {
    this.speculation?.observe(node);
    this.steps.push(this.located(node));
  }

  private located(node: Node): Node {
    return this.inPrelude || node.span ? node : { ...node, span: ownSpan(this.site, this.span) };
  }

  /** Emits a node after which control does not go on. */
  finish(node: Node): never {
    this.push(node);
    throw UNREACHABLE;
  }

  /** Emits a node, and gives an atom for its value. */
  emit(node: Node, name = "value"): Atom {
    const { type } = node;
    if (type.members.length === 0) this.finish(node);
    if (isSingleton(type)) {
      this.push(node);
      return { kind: "constant", type };
    }
    const local: Local = { name, role: "temporary", type };
    this.push({ kind: "let", local, value: this.located(node), type: NEVER });
    return { kind: "local", local, type };
  }

  block(environment: Environment, body: () => Atom): Branch {
    const { steps: outer, site, span, catcher } = this;
    const steps: Node[] = [];
    this.steps = steps;
    this.environment = new Map(environment);
    try {
      const result = body();
      return { steps, result, environment: this.environment };
    } catch (signal) {
      if (signal !== UNREACHABLE) throw signal;
      return { steps };
    } finally {
      Object.assign(this, { steps: outer, site, span, catcher });
    }
  }

  /** Goes on from the end of a block, whose steps need no nesting. */
  splice({ steps, result, environment }: Branch): Atom {
    for (const step of steps) this.push(step);
    if (!result || !environment) throw UNREACHABLE;
    this.environment = environment;
    return result;
  }

  joinEnvironments(environments: readonly (Environment | undefined)[]): Environment | undefined {
    const [first, ...others] = environments.filter((environment) => environment !== undefined);
    if (!first) return undefined;
    const joined = new Map(first);
    for (const other of others) {
      for (const [variable, type] of joined) {
        const otherType = other.get(variable);
        if (otherType) joined.set(variable, this.lattice.join(type, otherType));
        else joined.delete(variable);
      }
    }
    return joined;
  }

  noteExit(label: Label): void {
    required(this.exits.get(label), `an open label ${label.name}`).push(new Map(this.environment));
  }

  /** Where a throw from here goes. Only for guarded code. */
  handler(): Handler {
    if (this.catcher) this.noteExit(this.catcher);
    else this.analysis.learn(this.instance, "throws");
    return this.catcher ?? "caller";
  }

  /** The shape of what the current expression allocates. */
  shape(origin: ShapeOrigin, fieldNames: readonly string[], purpose = ""): HeapShape {
    const key = `${this.analysis.identityOf(this.site)} ${origin.key} ${origin.length} ${purpose}`;
    const shape = this.instance.shapes.get(key) ?? this.lattice.newShape(origin, fieldNames);
    this.instance.shapes.set(key, shape);
    return rootOf(shape);
  }

  /** Gives up the specialised form. */
  generalise(what: string): never {
    throw new NeedsGeneralForm({ ...at(this.span, needsGeneralForm(what)), notes: this.notes() });
  }

  /** A branch of a package that cannot run here is often never taken, so it fails only when it is. */
  refuse(diagnostic: Diagnostic): Atom {
    const { diagnostics, reachedFrom } = this.analysis;
    const span = diagnostic.span ?? this.span ?? reachedFrom?.span;
    const key = `${this.analysis.spanKey(span)} ${diagnostic.message}`;
    const placed = { ...at(span, diagnostic), notes: this.notes() };
    if (diagnostic.code === GENERAL_FORM) throw new NeedsGeneralForm(placed);
    if (this.instance.mode === "package") {
      const callers = this.analysis.stack.filter(
        ({ definition }) => definition.origin !== "prelude",
      );
      const blocker = { diagnostic: at(span, diagnostic), path: callers.map(({ name }) => name) };
      if (!this.analysis.blockers.has(key)) this.analysis.blockers.set(key, blocker);
      return this.services.fail(this, "TypeError", diagnostic.message);
    }
    if (!diagnostics.has(key)) diagnostics.set(key, placed);
    return POISON_ATOM;
  }

  private notes(): Diagnostic["notes"] {
    const { reachedFrom } = this.analysis;
    return (
      reachedFrom && [{ message: `reached from \`${reachedFrom.name}\``, span: reachedFrom.span }]
    );
  }
}
