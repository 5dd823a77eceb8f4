import type { SourceMarks } from "../codegen/marks.js";
import { printModule } from "../codegen/module.js";
import { tooComplex } from "../diagnostics/catalogue/language.js";
import { at, UdfcError } from "../diagnostics/diagnostic.js";
import type { AnalysisOptions } from "../ir/infer/analysis.js";
import { type Entry, inferProgram } from "../ir/infer/program.js";
import type { RustBody } from "../ir/native.js";
import type { Failures } from "../targets/contract/target.js";
import { rustErrors } from "./errors/rust.js";
import { tracedErrors } from "./errors/traced.js";

export interface GeneratedRust {
  readonly source: string;
  readonly failures: Failures;
  readonly bodies: readonly RustBody[];
}

/** The Rust of one module. It needs no toolchain, and reports all that the entries cannot do. */
export function generateRust(
  entries: readonly Entry[],
  preamble: readonly string[],
  options: AnalysisOptions,
  marks?: SourceMarks,
): GeneratedRust {
  try {
    const { program, diagnostics } = inferProgram(entries, options);
    if (!program) throw new UdfcError(diagnostics);
    const texts = [...tracedErrors(program), ...rustErrors(program.bodies)];
    return {
      source: printModule(
        program,
        options.logging ? [...preamble, "export_log!();"] : preamble,
        marks,
      ),
      failures: { ...program.failures, texts },
      bodies: program.bodies,
    };
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes("call stack"))) throw cause;
    throw new UdfcError(
      at(entries[0]?.reachedFrom?.span, tooComplex("nesting in calls and statements")),
    );
  }
}
