// The source IR: JavaScript's meaning in a few kinds of expression, without types or syntax.
import type { Diagnostic, SourceText, Span } from "../diagnostics/diagnostic.js";
import type { HeapObject, HeapValue } from "./heap.js";
import type { NativeFunction, TypedArrayName } from "./native.js";
import type { Operator } from "./operator.js";

export type Primitive = undefined | null | boolean | number | string | bigint;

export interface Variable {
  readonly name: string;
  /** It is known never to be assigned, as a `const` is. */
  readonly fixed?: boolean;
  /** Only the sequence that declares it uses it. */
  readonly isBrief?: boolean;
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
  /** The value that it has when a call starts. */
  readonly initial?: () => Expression;
}

export interface FunctionCode {
  /** The function's own name inside its body. */
  readonly self?: Variable;
  readonly receiver?: Variable;
  readonly parameters: readonly Variable[];
  readonly rest?: Variable;
  /** An array of every argument. */
  readonly allArguments?: Variable;
  /** Only the general form has one. */
  readonly newTarget?: Variable;
  readonly captures: readonly Variable[];
  readonly body: Expression;
}

/** What a program can see of a function, beside calling it. */
export interface FunctionTraits {
  readonly name: string;
  readonly length: number;
  /** A `function` can be constructed, as the two kinds of class constructor must be. */
  readonly role: "function" | "method" | "generator" | "base" | "derived";
}

export interface FunctionDefinition {
  readonly kind: "function";
  readonly name: string;
  readonly origin: SourceText["origin"];
  readonly traits?: FunctionTraits;
  /** In the general form, the body of a generator. */
  readonly isCoroutine?: boolean;
  /** What a built-in method takes `this` to be: the name of a type, or its class. */
  readonly receives?: string | ClassDefinition;
  /** For a function of set-up's heap, its own properties and those of its `prototype`. */
  readonly asClass?: () => ClassDefinition | undefined;
  /** Lowered on first use, so that code which no UDF reaches costs nothing. */
  code(): FunctionCode;
}

export interface ClassMember {
  readonly method?: FunctionDefinition;
  readonly getter?: FunctionDefinition;
  readonly setter?: FunctionDefinition;
  /** A property that is not a function. */
  readonly value?: Expression;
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
  /** Whether `for...in` lists any member. */
  readonly hasListedMembers?: boolean;
  /** Only its prototype inherits from the parent's. */
  readonly hasOwnStaticsOnly?: boolean;
  /** The function of set-up's heap that it stands for. */
  readonly maker?: HeapObject;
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
  /** An object of set-up's heap, in the specialised form. */
  image: { image: Image };
  /** The same in the general form. */
  heap: { object: HeapObject };
  /** Glue is built once for both forms, and names the program and the prelude through these. */
  byForm: { of(form: Form): Expression };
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
  operate: { operator: Operator; operands: readonly Expression[] };
  get: { object: Expression; key: Expression };
  /** A `sloppy` assignment that fails does nothing. */
  set: { object: Expression; key: Expression; value: Expression; sloppy?: boolean };
  call: { callee: Expression; receiver?: Expression; arguments: Arguments };
  invoke: { object: Expression; key: Expression; arguments: Arguments };
  construct: { callee: Expression; arguments: Arguments; newTarget?: Expression };
  closure: { definition: FunctionDefinition };
  array: { elements: readonly Expression[] };
  /** `room` is how many properties it is about to get. */
  object: { entries: readonly ObjectEntry[]; room?: number };
  /** A compile error, reported only if a UDF can reach it. */
  refuse: { diagnostic: Diagnostic };
}

export type Expression<Kind extends keyof Forms = keyof Forms> = {
  [Each in Kind]: { readonly kind: Each; readonly span?: Span } & Readonly<Forms[Each]>;
}[Kind];

/**
 * A module is compiled in one of two forms. The specialised one gives each value a type of its own.
 * The general one boxes every value, and can express all that the other cannot.
 */
export type Form = "specialised" | "general";

/** An object that set-up left, as the specialised form sees it. */
export interface Image {
  /** The variable or path by which the code first reached it. */
  readonly name: string;
  picture(): Picture;
}

/** Each expression of a picture is a literal, a constant, an image or a refusal. */
export type Picture =
  | {
      readonly kind: "array";
      readonly elements: readonly (Expression | undefined)[];
      readonly frozen: boolean;
    }
  | {
      readonly kind: "object";
      readonly class?: ClassDefinition;
      readonly fields: ReadonlyMap<string, Expression>;
      readonly frozen: boolean;
      /** If not, its fields can be read one by one, and it cannot be held. */
      readonly isComplete: boolean;
    }
  | { readonly kind: "table"; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: "buffer"; readonly bytes: Uint8Array }
  | {
      readonly kind: "view";
      readonly name: TypedArrayName;
      readonly buffer: Image;
      readonly offset: number;
      readonly length: number;
    }
  /** An instance of a built-in class, which the prelude's own constructor makes again. */
  | { readonly kind: "made"; readonly global: Global };

/** What the general form needs to know of set-up's heap. */
export interface Realm {
  readonly global: HeapObject;
  builtIn(path: string): HeapObject | undefined;
  /** The code of a closure. */
  definitionOf(closure: HeapObject): FunctionDefinition;
  /** The prelude's `Pattern` for a regular expression, or a refusal. */
  patternOf(source: string, flags: string): Expression;
  /** Why compiled code cannot have the object, if it cannot. */
  problemOf(object: HeapObject): Diagnostic | undefined;
  /** Whether it is state of the user's own modules, which their code may not change. */
  isUsers(object: HeapObject): boolean;
  nameOf(object: HeapObject): string | undefined;
  expressionOf(value: HeapValue, name: string): Expression;
  /** Whether a function has it as its `prototype`. */
  isPrototype(object: HeapObject): boolean;
  /** The symbol that a hidden name stands for. */
  symbolOf(key: string): HeapObject | undefined;
}

/** What the compiler needs of the prelude. */
export interface Library {
  readonly form: Form;
  /** An export of `prelude/operations/index.ts`. */
  helper(name: string): Expression;
  /** The methods of a built-in that is not a class in the prelude, such as `String`. */
  prototype(name: string): Namespace | undefined;
  global(name: string): Expression | undefined;
  /** In the general form, the objects that set-up left. */
  readonly realm?: Realm;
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
  const parent =
    side === "statics" && definition?.hasOwnStaticsOnly ? undefined : definition?.parent;
  return definition && (definition[side].get(name) ?? findMember(parent, side, name));
}

export function inheritsFrom(child: ClassDefinition | undefined, base: ClassDefinition): boolean {
  return child !== undefined && (child === base || inheritsFrom(child.parent, base));
}
