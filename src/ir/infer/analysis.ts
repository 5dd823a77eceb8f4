// What inference knows of the whole program. It only grows, round by round, until it settles.
import type { Diagnostic, Span } from "../../diagnostics/diagnostic.js";
import type { Blocker } from "../blockers.js";
import { RUNTIME_FAULTS } from "../faults.js";
import { type HeapShape, Lattice, newSlot } from "../lattice.js";
import type { RustBody } from "../native.js";
import type { Slot } from "../shape.js";
import type {
  Expression,
  FunctionDefinition,
  Global,
  Image,
  Library,
  Variable,
} from "../source.js";
import type { Fault, StaticVariable, TypedFunction } from "../typed.js";
import type { Member, Type } from "../types.js";
import { BoundKeys } from "./bounds.js";

export type Environment = Map<Variable, Type>;

/** One specialised copy of a function. */
export interface Instance extends TypedFunction {
  readonly definition: FunctionDefinition;
  /** It runs under a `try`, so a throw unwinds instead of trapping. */
  readonly guarded: boolean;
  /** Its second input is below the length of its first, as in `text.charCodeAt(index)` it mostly is. */
  readonly isIndexed?: boolean;
  /** The argument types that it was made for, by which it is found again. */
  readonly keyTypes: readonly Type[];
  signature: { readonly merges: number; readonly text: string };
  readonly inputs: readonly Slot<Type>[];
  /** The shape of each place that allocates. */
  readonly shapes: Map<string, HeapShape>;
  /** The type of each literal that holds only constants. */
  readonly literalTypes: Map<Expression, Type>;
  readonly loopHeads: Map<object, Environment>;
  /** Shapes from this identity on were made after the instance was. */
  readonly firstShape: number;
  /** The nearest call in the user's or a package's source. */
  readonly callSite: Span | undefined;
  analysedInRound: number;
  /** It may trap with an error that points at the site marked by its caller. */
  needsMark: boolean;
}

export interface AnalysisOptions {
  /** The steps after which inference gives up, for a module that holds many functions. */
  readonly budget?: number;
  readonly library: Library;
  /** The faults that other code of the module has already numbered. */
  readonly faults?: readonly Fault[];
  /** Whether `console.log` prints, as it does under `udfc run`. */
  readonly logging?: boolean;
}

export class Analysis {
  readonly lattice = new Lattice();
  readonly boundKeys = new BoundKeys();
  readonly instances = new Map<string, Instance[]>();

  readonly stack: Instance[] = [];
  round = 0;
  /** The function whose code is being analysed, for the notes of diagnostics. */
  reachedFrom: { readonly name: string; readonly span?: Span } | undefined;
  readonly diagnostics = new Map<string, Diagnostic>();
  readonly blockers = new Map<string, Blocker>();
  /** Expressions evaluated so far, which the budget counts. */
  work = 0;
  readonly roots = new Map<StaticVariable, Expression>();
  /** The functions that give other statics their values, each after those that it needs. */
  readonly builders: FunctionDefinition[] = [];
  readonly images = new Map<Image, Member>();
  readonly madeImages = new Map<Image, StaticVariable>();
  readonly imageGlobals = new Map<Image, Global>();
  readonly thrown: StaticVariable = { name: "thrown", ...newSlot() };
  readonly bodies: RustBody[] = [];
  coroutinesThrow = false;
  changesState = false;
  changesBytes = false;
  hasLargeBuffer = false;
  readonly faults: Numbering<Fault>;
  readonly sites = new Numbering<Span | undefined>([undefined]);
  readonly statics = new Map<Global, StaticVariable>();
  private readonly identities = new Map<object, number>();

  constructor(readonly options: AnalysisOptions) {
    this.faults = new Numbering(options.faults ?? RUNTIME_FAULTS);
  }

  identityOf(thing: object): number {
    const identity = this.identities.get(thing) ?? this.identities.size;
    this.identities.set(thing, identity);
    return identity;
  }

  spanKey(span: Span | undefined): string {
    return span ? `${this.identityOf(span.source)}:${span.start}:${span.end}` : "";
  }

  /** Sets a flag that other code may have read already. */
  learn<Name extends string>(holder: Record<Name, boolean>, name: Name): void {
    if (holder[name]) return;
    holder[name] = true;
    this.lattice.version++;
  }
}

/** Gives equal items equal numbers. */
export class Numbering<Item> {
  items: Item[];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly fixed: readonly Item[]) {
    this.items = [...fixed];
  }

  numberOf(key: string, item: Item): number {
    const number = this.numbers.get(key) ?? this.items.push(item) - 1;
    this.numbers.set(key, number);
    return number;
  }

  reset(): void {
    this.items = [...this.fixed];
    this.numbers.clear();
  }
}
