// The typed IR: one specialised copy of each function, in operations that Rust has.
// A value is converted to the type of the place that it flows into, without a node to say so.
import type { Span } from "../diagnostics/diagnostic.js";
import type { HeapShape } from "./lattice.js";
import type { RustBody } from "./native.js";
import type { Slot } from "./shape.js";
import type { Expression, Image, Label } from "./source.js";
import type { Member, Type } from "./types.js";

export interface Local {
  readonly name: string;
  readonly role: "parameter" | "variable" | "temporary";
  /** The join of all that it is ever given. */
  type: Type;
}

export interface StaticVariable extends Slot<Type> {
  readonly name: string;
  /** See `Global`. */
  readonly kept?: boolean;
}

export interface Block {
  readonly steps: readonly Node[];
  /** Missing when control never reaches the end. */
  readonly result?: Node;
}

/** An argument of a Rust function or operator. */
export interface Operand {
  readonly value: Node;
  readonly as: Type;
  readonly borrowed?: boolean;
  /** The Rust number type to cast it to. */
  readonly cast?: string;
  /** `as` is `undefined` and one other member, and Rust takes an `Option`. */
  readonly optional?: boolean;
}

/** What a Rust function or operator gives. */
export interface Outcome {
  readonly type: Type;
  /** It is another Rust number type than the one that holds `type`. */
  readonly cast?: boolean;
  /** It is wrapped in an `Option`, whose `None` is `undefined`. */
  readonly optional?: boolean;
  /** It has no count of its own, and so can only be borrowed or copied. */
  readonly lent?: boolean;
}

/** Where a thrown value goes: out of a labelled block, or to the caller. */
export type Handler = Label | "caller";

interface Forms {
  /** The only value of its type. */
  constant: object;
  /** Its type may be narrower than the local's. `last` allows a move. */
  local: { local: Local; last?: boolean };
  /** Whether the value is one of these members. */
  is: { value: Node; members: Type };
  let: { local: Local; value: Node };
  /** As `let`, for a local that is assigned before it is read. */
  declare: { local: Local };
  assign: { local: Local; value: Node };
  if: { test: Node; consequent: Block; alternative: Block };
  /** `redo` is set in a quick copy, which may break to it for its turn to be done again. */
  loop: { body: Block; redo?: Label };
  labelled: { label: Label; body: Block };
  break: { label: Label };
  return: { value: Node };
  /** Leaves for the handler. The thrown value is already in its static. */
  unwind: { handler: Handler };
  call: { callee: TypedFunction; values: readonly Node[]; handler?: Handler };
  /** Makes a coroutine of a call, instead of running it. */
  spawn: { callee: TypedFunction; values: readonly Node[] };
  rust: {
    /** A `prefix` or `infix` operator, a `method` of the first operand, or a bare `word`. */
    form: "function" | "method" | "prefix" | "infix" | "word";
    name: string;
    operands: readonly Operand[];
    outcome: Outcome;
    /** It can be left out if its result is not used. */
    pure?: boolean;
    /** Set for a function that gives a `Result`. */
    handler?: Handler;
  };
  /** Fields that are not named start unset. A dynamic array takes its elements in order. */
  allocate: { shape: HeapShape; names: readonly string[]; values: readonly Node[] };
  field: { shape: HeapShape; name: string; object: Node };
  /** With `journalled`, the place may be a package's state, and gets its old value back after the call. */
  setField: { shape: HeapShape; name: string; object: Node; value: Node; journalled?: boolean };
  static: { variable: StaticVariable; take?: boolean };
  setStatic: { variable: StaticVariable; value: Node; journalled?: boolean };
}

/** `span` is its place in the source of the user or of a package. */
export type Node<Kind extends keyof Forms = keyof Forms> = {
  [Each in Kind]: { readonly kind: Each; readonly type: Type; readonly span?: Span } & Forms[Each];
}[Kind];

/** On whose behalf code runs. The prelude runs in the mode of its caller. */
export type Mode = "initialising" | "glue" | "user" | "package";

export interface TypedFunction {
  readonly name: string;
  readonly mode: Mode;
  parameters: readonly Local[];
  readonly result: Slot<Type>;
  body: Block;
  /** It returns a `Result`. */
  throws: boolean;
  recursive: boolean;
  isCoroutine: boolean;
}

export interface TypedExport {
  readonly keepsHeap?: boolean;
  readonly name: string;
  /** Rust's types for `argument0` and so on, which the body reads as words. */
  readonly parameters: readonly string[];
  readonly result: string | undefined;
  readonly function: TypedFunction;
}

/** An error whose text is known when compiling, and so need not be in the module. */
export interface Fault {
  readonly name: string;
  readonly message: string;
  /** Where it is raised: a known place, or the site that the module marked last. */
  readonly place?: Span | "marked";
}

/** Gives meaning to the numbers that a failed module leaves in `udfc_failure`. */
export interface FailureTable {
  readonly faults: readonly Fault[];
  readonly sites: readonly (Span | undefined)[];
}

/** A larger buffer of a package is saved a piece at a time, as it is changed. */
export const LARGEST_SAVED_BUFFER = 2048;

/** What a module holds before its first call. It is built once, when the module is. */
export interface Constants {
  /** The statics that start as a literal, a constant or an image. */
  readonly roots: ReadonlyMap<StaticVariable, Expression>;
  /** Gives the other statics their values. */
  readonly builder: TypedFunction | undefined;
  readonly members: ReadonlyMap<Image, Member>;
  /** The static that holds each image which the builder makes. */
  readonly made: ReadonlyMap<Image, StaticVariable>;
  /** Whether a package changes its own state, and the bytes of its buffers. */
  readonly isChanged: boolean;
  readonly hasChangedBytes: boolean;
}

export interface TypedProgram {
  readonly exports: readonly TypedExport[];
  readonly constants: Constants;
  readonly failures: FailureTable;
  /** The adapter of each is the Rust module `body0`, `body1` and so on. */
  readonly bodies: readonly RustBody[];
}

/** About how much memory the constants under one name take. */
export interface ConstantSize {
  readonly name: string;
  readonly bytes: number;
}
