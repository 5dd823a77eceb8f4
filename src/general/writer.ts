// The state of printing one function: its frame, its lines, and the values that it has at hand.
import { Names, snakeCase } from "../codegen/syntax.js";
import { at, type Diagnostic, type Span } from "../diagnostics/diagnostic.js";
import type { Expression, FunctionDefinition, Label, Variable } from "../ir/source.js";
import { assigns } from "../ir/walk.js";
import { type Known, knownOf } from "./known.js";
import type { Printed, World } from "./world.js";

/**
 * Rust for a value. A `constant` can be used at any time, and a `variable` until that is assigned to.
 * Anything else is `pending`: it must be used at once, and only once.
 */
export interface Operand {
  readonly text: string;
  readonly kind: "value" | "bool" | "int";
  readonly life: "constant" | "variable" | "pending";
  readonly known?: Known;
  readonly variable?: Variable;
  /** It is pending, and can be left out if it is not used. */
  readonly isIdle?: boolean;
}

export const UNDEFINED_OPERAND: Operand = {
  text: "UNDEFINED",
  kind: "value",
  life: "constant",
  known: { kind: "literal", value: undefined },
};

export function pending(text: string, kind: Operand["kind"] = "value"): Operand {
  return { text, kind, life: "pending" };
}

export function valueText({ text, kind }: Operand): string {
  return kind === "value" ? text : `Value::${kind}(${text})`;
}

export function boolText(operand: Operand): string {
  const { text, kind, known } = operand;
  if (known?.kind === "literal") return String(Boolean(known.value));
  if (kind === "int") return `(${text}) != 0`;
  return kind === "bool" ? text : `truthy(${text})`;
}

/** Steps that would make the files of this folder import each other. */
export interface Printers {
  value(writer: Writer, expression: Expression): Operand;
  into(writer: Writer, expression: Expression, place: string): void;
}

export class Writer {
  lines: string[] = [];
  /** Control cannot get past the last line. */
  ended = false;
  /** The label that a throw breaks to, inside a `try`. */
  handler: string | undefined;
  /** How many temporary slots are in use. */
  depth = 0;
  /** Inside a loop, speed is worth more code. */
  isInLoop = false;
  /** Whether every call of the function gets to this place. */
  isCertain = true;
  span: Span | undefined;
  /** Where a profile shows the cost of entering the function. */
  firstSpan: Span | undefined;
  readonly certain: Printed["certain"] = [];
  readonly labels = new Names<Label>();
  readonly brokenTo = new Set<Label>();
  /** The temporary slot or constant that stands for a short-lived variable. */
  readonly aliases = new Map<Variable, Operand>();
  readonly slots = new Map<Variable, string>();
  readonly fields: string[] = [];
  temporaries = 0;
  private readonly names = new Names<unknown>();

  constructor(
    readonly world: World,
    readonly definition: FunctionDefinition,
    private readonly printers: Printers,
  ) {}

  get origin(): FunctionDefinition["origin"] {
    return this.definition.origin;
  }

  value(expression: Expression): Operand {
    return this.printers.value(this, expression);
  }

  into(expression: Expression, place: string): void {
    this.printers.into(this, expression, place);
  }

  line(text: string): void {
    this.firstSpan ??= this.span;
    if (!this.ended) this.lines.push((this.world.marks?.ofSpan(this.span) ?? "") + text);
  }

  /** A line after which control does not go on. */
  end(text: string): Operand {
    this.line(text);
    this.ended = true;
    return UNDEFINED_OPERAND;
  }

  /** The lines of `body`, which not every call runs, and whether control gets past them. */
  block(body: () => void): { lines: string[]; ended: boolean } {
    const { lines, ended, depth, isCertain } = this;
    Object.assign(this, { lines: [], isCertain: false });
    body();
    const inner = { lines: this.lines, ended: this.ended };
    const mayLeave = inner.lines.some((line) => /\breturn Some/.test(line));
    Object.assign(this, { lines, ended, depth, isCertain: isCertain && !mayLeave });
    return inner;
  }

  /** Rust that goes on with the outcome of an operation, unless that threw. */
  checked(call: string): string {
    return this.handler ? `attempt!(${this.handler}, ${call})` : `${call}?`;
  }

  /** The path of an operation that the runtime's `quick.rs` has too. */
  quick(name: string): string {
    return this.isInLoop ? `quick::${name}` : name;
  }

  addField(name: string, owner: unknown = {}): string {
    // Temporary slots are `t0`, `t1` and so on.
    const field = this.names.of(owner, snakeCase(name).replace(/^t\d*$/, "$&_"));
    this.fields.push(field);
    return `(*f).${field}`;
  }

  slotOf(variable: Variable): string {
    const slot = this.slots.get(variable) ?? this.addField(variable.name, variable);
    this.slots.set(variable, slot);
    return slot;
  }

  /** The first slot that is not in use. */
  nextSlot(): string {
    this.temporaries = Math.max(this.temporaries, this.depth + 1);
    return `(*f).t${this.depth}`;
  }

  /** Evaluates into the next slot, which stays in use. */
  push(expression: Expression): string {
    const slot = this.nextSlot();
    this.into(expression, slot);
    this.depth++;
    return slot;
  }

  /** Puts a value where the collector sees it, and where later code cannot change it. */
  keep(operand: Operand): Operand {
    if (operand.life === "constant") return operand;
    const slot = this.nextSlot();
    if (operand.text !== slot) this.line(`${slot} = ${valueText(operand)};`);
    this.depth++;
    const text = operand.kind === "int" ? `${slot}.as_int()` : slot;
    return { text, kind: operand.kind === "int" ? "int" : "value", life: "constant" };
  }

  /** Whether evaluating it takes no lines and runs no code. */
  isSimple(expression: Expression): boolean {
    if (expression.kind === "read") return !expression.variable.early;
    const known = knownOf(this.world, expression);
    return known !== undefined && known.kind !== "refuse";
  }

  /** Evaluates in order. With `lasting`, each can be used more than once, and after other code. */
  operands(expressions: readonly Expression[], lasting = false): Operand[] {
    return expressions.map((expression, index) => {
      const operand = this.value(expression);
      const later = expressions.slice(index + 1).filter((each) => !this.isSimple(each));
      const { variable } = operand;
      const isSafe = variable
        ? !later.some((each) => assigns(each, variable))
        : later.length === 0 && !lasting;
      return isSafe ? operand : this.keep(operand);
    });
  }

  /** Ends the call with an error that no `catch` can stop. */
  fail(name: string, message: string): Operand {
    const place = this.origin === "prelude" ? "marked" : this.span;
    const key = JSON.stringify([name, message, this.origin === "prelude" || spanKey(this.span)]);
    return this.end(`failure::fail(${this.world.faults.numberOf(key, { name, message, place })});`);
  }

  /** An error in the user's code. In a package, a failure of the call that gets there. */
  refuse(diagnostic: Diagnostic): Operand {
    if (this.ended) return UNDEFINED_OPERAND;
    this.report(diagnostic);
    return this.fail("TypeError", diagnostic.message);
  }

  /** As `refuse`, for what makes the call fail only later, if at all. */
  report(diagnostic: Diagnostic): void {
    const { world } = this;
    const placed = at(diagnostic.span ?? this.span, diagnostic);
    if (this.origin === "user") world.errors.push(placed);
    if (this.origin !== "package") return;
    const path: string[] = [];
    for (
      let each: FunctionDefinition | undefined = this.definition;
      each;
      each = world.functions.get(each)?.from
    )
      if (each.origin !== "prelude") path.unshift(each.name);
    const blocker = { diagnostic: placed, path };
    world.blockers.set(`${spanKey(placed.span)} ${diagnostic.message}`, blocker);
    if (this.isCertain) this.certain.push(blocker);
  }
}

export function spanKey(span: Span | undefined): string {
  return `${span?.source.path}:${span?.start}`;
}
