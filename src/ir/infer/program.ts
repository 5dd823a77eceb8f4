// Whole-program inference: from the functions that a module exports, to all their typed code.
import { needsGeneralForm } from "../../diagnostics/catalogue/language.js";
import { type Diagnostic, inSourceOrder, type Span } from "../../diagnostics/diagnostic.js";
import { blockerError, blockerWarnings, NeedsGeneralForm } from "../blockers.js";
import { call, coerced, constant, defineFunction, native, NOTHING, sequence } from "../build.js";
import { isNativeInteger, NATIVE_INTEGERS, type NativeType } from "../native.js";
import type { Expression, FunctionCode, FunctionDefinition, Library } from "../source.js";
import type { Constants, Mode, TypedExport, TypedProgram } from "../typed.js";
import { Analysis, type AnalysisOptions, type Instance } from "./analysis.js";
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
  /** The prelude and the heap of the user's file, for when the module needs the general form. */
  readonly generalLibrary?: () => Library;
  /** The user's function, which diagnostics name. */
  readonly reachedFrom?: { readonly name: string; readonly span?: Span };
}

export type Inference =
  | {
      readonly program: TypedProgram;
      readonly warnings: readonly Diagnostic[];
      readonly diagnostics?: undefined;
    }
  | {
      readonly program?: undefined;
      readonly warnings?: undefined;
      readonly diagnostics: readonly Diagnostic[];
    };

const ROUND_LIMIT = 400;

export function rustTypeOf(type: NativeType): string | undefined {
  if (isNativeInteger(type)) return NATIVE_INTEGERS[type].rust;
  if (typeof type === "object" && "opaque" in type) return type.opaque;
  if (type === "number") return "f64";
  if (type === "Float32") return "f32";
  if (type === "void") return undefined;
  throw new Error(`an export cannot take or give ${JSON.stringify(type)}`);
}

/** Reads the Wasm arguments, calls the entry's function, and passes on its result as Rust's. */
function wrapEntry(entry: Entry): FunctionDefinition {
  const values = entry.parameters.map((type, index) =>
    call(native({ form: "word", name: `argument${index}` }, [], type)),
  );
  const result = call(constant(entry.definition), ...values);
  const raw = rustTypeOf(entry.result);
  const body = (): Expression =>
    raw ? coerced(result, entry.result, { opaque: raw }) : sequence(result, NOTHING);
  return defineFunction(entry.exportName, [], body);
}

function analyseRoot(analysis: Analysis, definition: FunctionDefinition, mode: Mode): Instance {
  const instance = findInstance(analysis, { definition, mode, guarded: false, types: [] });
  analyseInstance(analysis, SERVICES, instance, []);
  return instance;
}

/** One function that builds every static that is needed so far, and that is no image. */
function constantsBuilder(analysis: Analysis): FunctionDefinition {
  const steps: Expression[] = [];
  const code = (): FunctionCode => {
    for (const definition of analysis.builders.slice(steps.length))
      steps.push(call(constant(definition)));
    return { parameters: [], captures: [], body: sequence(...steps) };
  };
  return { kind: "function", name: "build_constants", origin: "prelude", code };
}

/** A blocker is an error where a function of the user's cannot end without one. */
function certainBlockers({ blockers, instances }: Analysis): Diagnostic[] {
  const copies = [...instances.values()]
    .flat()
    .filter(({ definition }) => definition.origin === "user");
  const neverEnds = (name: string | undefined): boolean =>
    copies.every((each) => each.name !== name || each.result.type.members.length === 0);
  const certain = [...blockers.values()].filter(({ path }) => neverEnds(path[0]));
  return [...new Map(certain.map((each) => [each.path[0], blockerError(each)])).values()];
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
    const built = analyseRoot(analysis, builder, "initialising");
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
    const errors = [...analysis.diagnostics.values(), ...certainBlockers(analysis)];
    if (errors.length > 0) return { diagnostics: inSourceOrder(errors) };
    const constants: Constants = {
      roots: analysis.roots,
      builder: analysis.builders.length > 0 ? built : undefined,
      members: analysis.images,
      made: analysis.madeImages,
      isChanged: analysis.changesState,
      hasChangedBytes: analysis.changesBytes,
    };
    const failures = { faults: analysis.faults.items, sites: analysis.sites.items };
    const warnings = blockerWarnings([...analysis.blockers.values()]);
    return { program: { exports, constants, failures, bodies: analysis.bodies }, warnings };
  }
  throw new NeedsGeneralForm(needsGeneralForm(`what takes ${ROUND_LIMIT} rounds of inference`));
}
