// What a database must provide. The compiler, `run` and `deploy` know a database only through this.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Entry } from "../../ir/infer/program.js";
import type { Expression, Library } from "../../ir/source.js";
import type { ConstantSize, FailureTable } from "../../ir/typed.js";
import type { BoundaryValue } from "../../typemap/boundary.js";
import type { Signature } from "../../typemap/signature.js";
import type { Probe } from "./probe.js";

export type TargetName = "scylla" | "singlestore";

/** The options of every target. Each extends them with its own. */
export interface TargetOptions {
  /** The keyspace or database that qualifies names. */
  readonly schema?: string;
  /** A server's limits, where they are not its defaults. */
  readonly limits?: { readonly fuel?: number; readonly memoryBytes?: number };
  /** Whether a failed query shows its error's class, text and line. On unless false. */
  readonly errorNames?: boolean;
}

export const PAGE_BYTES = 65_536;

/** What a server allows a call. */
export interface Limits {
  /** A local call is stopped here. */
  readonly fuel: number;
  /** Whether the server stops it there too. */
  readonly serverCountsFuel: boolean;
  /** Pages of 64 KiB. */
  readonly pages: number;
  /** A larger instance is not used for another call. */
  readonly reusedPages?: number;
}

/** What glue is built from. */
export interface GlueSources {
  /** The user's function, or the object of an aggregate. */
  readonly implementation: Expression;
  readonly library: Library;
  generalLibrary(): Library;
  /** An export of a file of the prelude, such as `("boundary/checks.ts", "checkInteger")`. */
  fromPrelude(file: string, name: string): Expression;
}

/** Stands for a part of an error's text that is not known until it fails. */
export const VARIES = "\u2026";

export interface ErrorText {
  readonly name: string;
  readonly message: string;
  /** It can occur only if the module's data holds its message. */
  readonly isInData?: boolean;
}

export interface Failures extends FailureTable {
  /** What the errors may be whose text the module builds as it runs. */
  readonly texts: readonly ErrorText[];
}

/** A Wasm module to build. One function may need several, as a ScyllaDB aggregate does. */
export interface ModulePlan {
  /** Its file's name, without `.wasm`. */
  readonly name: string;
  readonly entries: readonly Entry[];
  /** Rust items, the same for all plans of a target, so that tests can merge plans into one crate. */
  readonly preamble: readonly string[];
  /** Crates of `rust-helpers/`. */
  readonly dependencies: readonly string[];
  readonly simd: boolean;
  /** A last pass over the Wasm, however it was built. With `failures`, it can name them. */
  readonly finish?: (wasm: Uint8Array, failures?: Failures) => Promise<Uint8Array>;
}

export interface CompiledModule {
  readonly name: string;
  readonly wasm: Uint8Array;
  readonly failures: FailureTable;
  readonly warnings?: readonly Diagnostic[];
  /** What set-up left in its memory, largest first. */
  readonly constants?: readonly ConstantSize[];
  /** Why it is in the general form, if it is. */
  readonly generalReason?: Diagnostic;
}

export interface CompiledFunction {
  readonly signature: Signature;
  /** In the order of the plans. A `@remote` function has none. */
  readonly modules: readonly CompiledModule[];
}

/** One object of the database, and the statement that makes it. */
export interface Statement {
  readonly kind: "type" | "function" | "aggregate";
  /** Unquoted, without the schema. */
  readonly name: string;
  /** The database names of the UDFs that need it. */
  readonly owners: readonly string[];
  /** As a driver sends it: no comment, delimiter or closing semicolon. */
  readonly text: string;
  /** Types as the statement writes them: the parameters of a function, the fields of a type. */
  readonly parts: readonly { readonly name: string; readonly type: string }[];
  readonly resultType?: string;
  /** The WAT of a ScyllaDB function, as its catalogue stores it. */
  readonly body?: string;
}

export interface Emitted {
  /** In the order in which they must run. */
  readonly statements: readonly Statement[];
  /** The script, each module with its `.wat` or `.wit`, and any extra output, by file name. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** Such as a module that is past a server's default limits. */
  readonly warnings: readonly Diagnostic[];
}

export interface HostOptions {
  /** Counts fuel as Wasmtime does, and stops a call that uses this much. */
  readonly fuelLimit?: number;
  /** Takes each line that `console.log` prints. */
  readonly log?: (line: string) => void;
  /** For a module that is being profiled, which imports more than a server offers. */
  readonly imports?: WebAssembly.Imports;
}

export interface CallStatistics {
  /** Counted only under a `fuelLimit`. */
  readonly fuel: number | undefined;
  readonly pages: number;
}

/** A compiled function, called as its server would call it. A call that fails throws `UdfcError`. */
export interface LocalFunction {
  /** A scalar's result, or the array of a table's rows, each an object of its columns. */
  call(values: readonly BoundaryValue[]): BoundaryValue;
  /** Starts one part of an aggregation. */
  startPart(): AggregatePart;
  /** Of the last call into the module. */
  statistics(): CallStatistics;
}

export interface AggregatePart {
  add(values: readonly BoundaryValue[]): void;
  /** Takes in another part's state, in the form in which it would travel between nodes. */
  merge(other: AggregatePart): void;
  finish(): BoundaryValue;
}

export interface Target<Options extends TargetOptions = TargetOptions> {
  readonly name: TargetName;
  /** For checks and local runs, values for the options that only a real server needs. */
  readonly standIns?: Options;
  /** What this database cannot do with these signatures. It needs no Rust. */
  check(signatures: readonly Signature[], options: Options): Diagnostic[];
  plan(signature: Signature, sources: GlueSources, options: Options): ModulePlan[];
  emit(functions: readonly CompiledFunction[], options: Options): Promise<Emitted>;
  limits(options: Options): Limits;
  /** The first is a plain call. */
  probes(options: Options): Probe<Options>[];
  host(compiled: CompiledFunction, options: Options & HostOptions): Promise<LocalFunction>;
}
