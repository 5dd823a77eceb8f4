// The prelude's `@specialised` functions. They work on texts and numbers alone, so a module of the
// general form can hold them in the other form, where they take a fraction of the fuel.
import { printInnerModule } from "../codegen/module.js";
import { braces } from "../codegen/syntax.js";
import { required } from "../diagnostics/diagnostic.js";
import { call, coerced, defineFunction } from "../ir/build.js";
import { type Entry, inferProgram } from "../ir/infer/program.js";
import type { NativeFunction, NativeType } from "../ir/native.js";
import type { Library } from "../ir/source.js";
import type { Fault } from "../ir/typed.js";

export interface SpecialisedPart {
  readonly items: readonly string[];
  /** Statements that come before the rest of set-up. */
  readonly setUp: readonly string[];
  /** Those that it was given, and then its own. */
  readonly faults: readonly Fault[];
}

/** An entry takes and gives only types that Rust can name. */
function inRust(type: NativeType): NativeType {
  return type === "string" ? { opaque: "Str" } : type;
}

function entryOf({ name, parameters, result }: NativeFunction, library: Library): Entry {
  const definition = defineFunction(
    name,
    parameters.map(() => "given"),
    (...given) => {
      const values = given.map((value, index) => {
        const type = required(parameters[index], "a parameter");
        return coerced(value, inRust(type), type);
      });
      return coerced(call(library.helper(name), ...values), result, inRust(result));
    },
  );
  const types = { parameters: parameters.map(inRust), result: inRust(result) };
  return { exportName: name, definition, ...types };
}

export function printSpecialised(
  natives: readonly NativeFunction[],
  library: Library,
  faults: readonly Fault[],
): SpecialisedPart {
  if (natives.length === 0) return { items: [], setUp: [], faults };
  const entries = natives.map((native) => entryOf(native, library));
  const inference = inferProgram(entries, { library, faults });
  const program = required(inference.program, "a specialised form of the prelude's own code");
  return {
    items: [`mod specialised ${braces([printInnerModule(program)])}`],
    setUp: ["specialised::set_up();"],
    faults: program.failures.faults,
  };
}
