// The source IR: JavaScript's meaning in a few kinds of expression, without types or syntax.
import type { Diagnostic, SourceText, Span } from "../diagnostics/diagnostic.js";
import type { NativeFunction } from "./native.js";

export type Primitive = undefined | null | boolean | number | string | bigint;

export interface Variable {
  readonly name: string;
  /** It is known never to be assigned, as a `const` is. */
  readonly fixed?: boolean;
  reassigned: boolean;
  captured: boolean;
  /** Mentioned before its declaration has run, so that it must exist from the start of its scope. */
  early: boolean;
}

/** Whether the variable lives in a heap cell, where closures share it. */
export function isBoxed(variable: Variable): boolean {
  return variable.early || (variable.captured && variable.reassigned);
}

export interface Label {
  readonly name: string;
}

export interface Global {
  readonly name: string;
  readonly origin: SourceText["origin"];
  /**
   * It belongs to glue whose exports keep the heap, so it may change and outlives a call. A write
   * does not drop the old value, which a reset of the heap may have freed.
   */
  readonly kept?: boolean;
  /** The module-level statements that give it its value. */
  initialisers(): readonly Initialiser[];
}

export interface Initialiser {
  readonly definition: FunctionDefinition;
  /** Its place in the order in which Node would run module-level statements. */
  readonly order: number;
}

export interface FunctionCode {
  /** The function's own name inside its body. */
  readonly self?: Variable;
  readonly receiver?: Variable;
  readonly parameters: readonly Variable[];
  readonly rest?: Variable;
  readonly captures: readonly Variable[];
  readonly body: Expression;
}

export interface FunctionDefinition {
  readonly kind: "function";
  readonly name: string;
  readonly origin: SourceText["origin"];
  /** Lowered on first use, so that code which no UDF reaches costs nothing. */
  code(): FunctionCode;
}

export interface ClassMember {
  readonly method?: FunctionDefinition;
  readonly getter?: FunctionDefinition;
  readonly setter?: FunctionDefinition;
  /** A static field. */
  readonly field?: Global;
}

export interface ClassDefinition {
  readonly kind: "class";
  readonly name: string;
  readonly origin: SourceText["origin"];
  readonly parent: ClassDefinition | undefined;
  /** The properties that every instance has, inherited ones first. */
  readonly fields: readonly string[];
  /** The constructor, called with the new object as `this`. */
  readonly initialiser: FunctionDefinition;
  readonly members: ReadonlyMap<string, ClassMember>;
  readonly statics: ReadonlyMap<string, ClassMember>;
}

/** A class, or the name of a built-in that is none in the prelude. */
export type PrototypeOwner = ClassDefinition | string;

/** The exports of a module. Built-ins such as `Math` and `String.prototype` are these too. */
export interface Namespace {
  readonly kind: "namespace";
  readonly name: string;
  readonly origin: SourceText["origin"];
  /** Set on a prototype that the program holds as a value. */
  readonly owner?: PrototypeOwner;
  member(name: string): Expression | undefined;
}

/** An operation that the compiler carries out itself. `prelude/intrinsics.ts` declares them. */
export interface Intrinsic {
  readonly kind: "intrinsic";
  readonly name: string;
}

/** A value that is known when compiling, and takes no space when running. */
export type Constant =
  FunctionDefinition | ClassDefinition | Namespace | NativeFunction | Intrinsic;

/** With `spread`, the one argument is an array of all of them. */
export interface Arguments {
  readonly values: readonly Expression[];
  readonly spread?: boolean;
}

/** An entry without a key spreads its value. */
export interface ObjectEntry {
  readonly key?: Expression;
  readonly value: Expression;
}

interface Forms {
  literal: { value: Primitive };
  constant: { value: Constant };
  /** Starts a scope: makes the cells of those of its variables that are `early`. */
  reserve: { variables: readonly Variable[] };
  declare: { variable: Variable; value: Expression };
  /** Moves a variable to a new cell, so that closures of the last loop turn keep theirs. */
  renew: { variable: Variable };
  read: { variable: Variable };
  write: { variable: Variable; value: Expression };
  readGlobal: { global: Global };
  writeGlobal: { global: Global; value: Expression };
  sequence: { steps: readonly Expression[] };
  if: { test: Expression; consequent: Expression; alternative: Expression };
  /** Repeats until a `break`, `return` or `throw`. */
  loop: { body: Expression };
  labelled: { label: Label; body: Expression };
  break: { label: Label };
  return: { value: Expression };
  throw: { value: Expression };
  /** With `cleanupOnly` the handler throws again, so it matters only under another `try`. */
  try: { body: Expression; variable: Variable; handler: Expression; cleanupOnly?: boolean };
  /** A JavaScript operator by its symbol, or an intrinsic by its name. */
  operate: { operator: string; operands: readonly Expression[] };
  get: { object: Expression; key: Expression };
  set: { object: Expression; key: Expression; value: Expression };
  call: { callee: Expression; receiver?: Expression; arguments: Arguments };
  invoke: { object: Expression; key: Expression; arguments: Arguments };
  construct: { callee: Expression; arguments: Arguments };
  closure: { definition: FunctionDefinition };
  array: { elements: readonly Expression[] };
  object: { entries: readonly ObjectEntry[] };
  /** A compile error, reported only if a UDF can reach it. */
  refuse: { diagnostic: Diagnostic };
}

export type Expression<Kind extends keyof Forms = keyof Forms> = {
  [Each in Kind]: { readonly kind: Each; readonly span?: Span } & Readonly<Forms[Each]>;
}[Kind];

/** What the compiler needs of the prelude. */
export interface Library {
  /** An export of `prelude/operations/index.ts`. */
  helper(name: string): Expression;
  /** The methods of a built-in that is not a class in the prelude, such as `String`. */
  prototype(name: string): Namespace;
  global(name: string): Expression | undefined;
}

// Private names, symbols and captures are properties that no string key can reach.
const HIDDEN = "\ufdd0";

export function hiddenName(name: string): string {
  return HIDDEN + name;
}

/** The key of a `$name` of the prelude, by which it and the compiler agree on a protocol. */
export function hook(name: string): string {
  return hiddenName(`$${name}`);
}

export function isHidden(name: string): boolean {
  return name.startsWith(HIDDEN);
}

export function findMember(
  definition: ClassDefinition | undefined,
  side: "members" | "statics",
  name: string,
): ClassMember | undefined {
  return definition && (definition[side].get(name) ?? findMember(definition.parent, side, name));
}

export function inheritsFrom(child: ClassDefinition | undefined, base: ClassDefinition): boolean {
  return child !== undefined && (child === base || inheritsFrom(child.parent, base));
}
