// What passes between the compiler, the sandbox's process and the sealed context inside that.
import type { Cause, HeapObject, HeapValue, Site } from "../ir/heap.js";

export interface SandboxModule {
  readonly format: "module" | "commonjs";
  /** The body of a function, instrumented. */
  readonly code: string;
  /** The source as written, for `Function.prototype.toString`. */
  readonly text: string;
  readonly isUsers: boolean;
  /** The number of the module that each specifier means. */
  readonly links: Readonly<Record<string, number | Cause>>;
}

export interface SetUpRequest {
  readonly modules: readonly SandboxModule[];
  /** Modules that add globals, and so run first. */
  readonly preloaded: readonly number[];
  /** The modules to run, whose exports are wanted. */
  readonly roots: readonly number[];
  /** By its source, the number of the module that gives a function which `new Function` made. */
  readonly made: readonly (readonly [source: string, module: number])[];
  /** Which of two made-up clocks, and of two sequences of random numbers, packages get. */
  readonly world: 0 | 1;
}

export type Bindings = readonly (readonly [name: string, value: HeapValue])[];

export interface SetUpResult {
  readonly global: HeapObject;
  /** The built-ins that no global names, such as `%TypedArray%`, beside those that one does. */
  readonly builtIns: readonly HeapObject[];
  readonly objects: readonly HeapObject[];
  readonly exports: readonly Bindings[];
  /** The top-level variables of each module that is the user's, or that left a statement unfinished. */
  readonly variables: readonly Bindings[];
  /** The top-level statements in the order in which they started. */
  readonly steps: readonly Site[];
  /** Those that did not run to their end on what set-up can know. */
  readonly unfinished: readonly (readonly [Site, Cause])[];
  /** What stopped one of the jobs of promises, which run after the top level. */
  readonly late: Cause | undefined;
  /** The first use that a package made of the made-up clock or random numbers. */
  readonly chance: Cause | undefined;
  /** Specifiers that were computed, and that the request has no link for. */
  readonly wanted: readonly (readonly [module: number, specifier: string])[];
  /** The sources of what `new Function` made without a module, if any such function lasts. */
  readonly unmade: readonly string[];
}

export type SetUpOutcome =
  | { readonly result: SetUpResult }
  | { readonly result?: undefined; readonly limit: "time" | "memory"; readonly site?: Site };

/** Reads a variable, and sets one that a function assigns to. */
export type Probe = readonly [name: string, read: () => unknown, write?: (value: unknown) => void];
export type Probes = () => readonly Probe[];

export interface ClosureRecord {
  readonly site: Site;
  readonly probes: Probes;
  readonly home?: object;
}

/** What the context keeps of things that JavaScript cannot look into. */
export interface Registry {
  readonly closures: WeakMap<object, ClosureRecord>;
  readonly bound: WeakMap<object, readonly unknown[]>;
  readonly opaque: WeakMap<object, Cause>;
  readonly namespaces: WeakSet<object>;
  readonly weakEntries: WeakMap<object, Map<unknown, unknown>>;
  readonly web: WeakMap<object, () => readonly [name: string, ...values: unknown[]]>;
  /** Each gives the private fields that one class has put on an object. */
  readonly privateReaders: ((object: object) => readonly [string, unknown][] | false)[];
}

/** The context's one way out. Only primitives pass, so it gives no hold on the process. */
export type Host = (request: string, detail: string) => string;

export interface Seal {
  readonly registry: Registry;
  /** The first thing from outside that was used since this was cleared. */
  touched: Cause | undefined;
  /** The statement that is running. */
  site: Site | undefined;
  inPackage: boolean;
  /** Whether the statement does nothing but call, as `library.extend(plugin)` does. */
  isConfiguring: boolean;
  chance: Cause | undefined;
  /** Gives the function of this source in a form that the compiler can read, if there is one. */
  remake?: (source: string) => object | undefined;
  ask(request: string, detail: string): string;
  touch(cause: Cause): never;
  opaque(cause: Cause): unknown;
  siteOf(value: unknown): Site | undefined;
}

export interface Loaded {
  readonly exports: readonly (readonly (readonly [string, unknown])[])[];
  readonly variables: readonly (Probes | undefined)[];
  readonly steps: readonly Site[];
  readonly unfinished: readonly (readonly [Site, Cause])[];
  readonly wanted: readonly (readonly [number, string])[];
  readonly unmade: readonly string[];
}
