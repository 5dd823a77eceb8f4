// Whole-program inference: from the functions that a module exports, to all their typed code.
import { tooComplex } from "../../diagnostics/catalogue/language.js";
import { type Diagnostic, inSourceOrder, type Span } from "../../diagnostics/diagnostic.js";
import { call, constant, defineFunction, native, sequence, NOTHING } from "../build.js";
import { isNativeInteger, NATIVE_INTEGERS, type NativeType } from "../native.js";
import type { Expression, FunctionDefinition } from "../source.js";
import type { TypedExport, TypedProgram } from "../typed.js";
import { Analysis, type AnalysisOptions, type Instance, type Mode } from "./analysis.js";
import { SERVICES } from "./evaluate.js";
import { analyseInstance, findInstance } from "./instances.js";

/** A function that the Wasm module exports. */
export interface Entry {
  readonly exportName: string;
  /** Numbers only: integers, `number`, `Float32`, or an opaque `i64`. */
  readonly parameters: readonly NativeType[];
  readonly result: NativeType;
  readonly definition: FunctionDefinition;
  /** The heap is not reset when it returns. Its glue must see to that in time. */
  readonly keepsHeap?: boolean;
  /** The user's function, which diagnostics name. */
  readonly reachedFrom?: { readonly name: string; readonly span?: Span };
}

export type Inference =
  | { readonly program: TypedProgram; readonly diagnostics?: undefined }
  | { readonly program?: undefined; readonly diagnostics: readonly Diagnostic[] };

const ROUND_LIMIT = 400;

function rustTypeOf(type: NativeType): string | undefined {
  if (isNativeInteger(type)) return NATIVE_INTEGERS[type].rust;
  if (typeof type === "object" && "opaque" in type) return type.opaque;
  if (type === "number") return "f64";
  if (type === "Float32") return "f32";
  if (type === "void") return undefined;
  throw new Error(`an export cannot take or give ${JSON.stringify(type)}`);
}

/** Reads the Wasm arguments, calls the entry's function, and passes on its result as Rust's. */
function wrapEntry(entry: Entry): FunctionDefinition {
  const values = entry.parameters.map((type, index) => call(native(`=argument${index}`, [], type)));
  const result = call(constant(entry.definition), ...values);
  const raw = rustTypeOf(entry.result);
  const body = (): Expression =>
    raw ? call(native("=", [entry.result], { opaque: raw }), result) : sequence(result, NOTHING);
  return defineFunction(entry.exportName, [], body);
}

function analyseRoot(analysis: Analysis, definition: FunctionDefinition, mode: Mode): Instance {
  const instance = findInstance(analysis, { definition, mode, guarded: false, types: [] });
  analyseInstance(analysis, SERVICES, instance, []);
  return instance;
}

/** One function that runs every module-level statement that is needed so far. */
function constantsBuilder(analysis: Analysis): FunctionDefinition {
  const steps = new Map<FunctionDefinition, Expression>();
  const body = (): Expression => {
    const ordered = [...analysis.initialisers].sort((left, right) => left.order - right.order);
    for (const { definition } of ordered) {
      if (!steps.has(definition)) steps.set(definition, call(constant(definition)));
    }
    return sequence(...ordered.map(({ definition }) => steps.get(definition) ?? NOTHING));
  };
  const code = (): ReturnType<FunctionDefinition["code"]> => ({
    parameters: [],
    captures: [],
    body: body(),
  });
  return { kind: "function", name: "build_constants", origin: "prelude", code };
}

export function inferProgram(entries: readonly Entry[], options: AnalysisOptions): Inference {
  const analysis = new Analysis(options);
  const builder = constantsBuilder(analysis);
  const roots = entries.map((entry) => ({ entry, definition: wrapEntry(entry) }));
  for (; analysis.round < ROUND_LIMIT; analysis.round++) {
    const { version } = analysis.lattice;
    analysis.faults.reset();
    analysis.sites.reset();
    analysis.reachedFrom = undefined;
    const constants = analyseRoot(analysis, builder, "initialising");
    const exports = roots.map(({ entry, definition }): TypedExport => {
      analysis.reachedFrom = entry.reachedFrom;
      return {
        name: entry.exportName,
        keepsHeap: entry.keepsHeap,
        parameters: entry.parameters.flatMap((type) => rustTypeOf(type) ?? []),
        result: rustTypeOf(entry.result),
        function: analyseRoot(analysis, definition, "glue"),
      };
    });
    if (analysis.lattice.version !== version) continue;
    if (analysis.diagnostics.size > 0)
      return { diagnostics: inSourceOrder([...analysis.diagnostics.values()]) };
    const failures = { faults: analysis.faults.items, sites: analysis.sites.items };
    const needed = analysis.initialisers.size > 0 ? constants : undefined;
    return {
      program: {
        exports,
        constants: needed,
        rebuildsConstants: analysis.rebuildsConstants,
        failures,
        bodies: analysis.bodies,
      },
    };
  }
  return {
    diagnostics: [
      {
        ...tooComplex(`${ROUND_LIMIT} rounds of type inference`),
        span: entries[0]?.reachedFrom?.span,
      },
    ],
  };
}
