import type { SourceMarks } from "../codegen/marks.js";
import { type PrintedModule, printModule } from "../codegen/module.js";
import { needsGeneralForm, tooComplex } from "../diagnostics/catalogue/language.js";
import { at, type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import { printGeneralModule } from "../general/module.js";
import { NeedsGeneralForm } from "../ir/blockers.js";
import type { AnalysisOptions } from "../ir/infer/analysis.js";
import { type Entry, inferProgram } from "../ir/infer/program.js";
import type { RustBody } from "../ir/native.js";
import type { Failures } from "../targets/contract/target.js";
import { rustErrors } from "./errors/rust.js";
import { thrownErrors } from "./errors/thrown.js";
import { tracedErrors } from "./errors/traced.js";
import { overflowed } from "./overflow.js";

export interface GeneratedRust extends PrintedModule {
  readonly failures: Failures;
  readonly bodies: readonly RustBody[];
  readonly warnings: readonly Diagnostic[];
  /** Why it is in the general form, if it is. */
  readonly generalReason?: Diagnostic;
}

export interface GenerateOptions extends AnalysisOptions {
  /** Set to take the general form without trying the other. */
  readonly generalReason?: Diagnostic;
}

function specialise(
  entries: readonly Entry[],
  preamble: readonly string[],
  options: AnalysisOptions,
  marks?: SourceMarks,
): GeneratedRust | Diagnostic {
  try {
    const { program, warnings, diagnostics } = inferProgram(entries, options);
    if (!program) throw new UdfcError(diagnostics);
    const { bodies } = program;
    const failures = {
      ...program.failures,
      texts: [...tracedErrors(program), ...rustErrors(bodies)],
    };
    return { ...printModule(program, preamble, marks), failures, bodies, warnings };
  } catch (cause) {
    if (cause instanceof NeedsGeneralForm) return cause.reason;
    if (overflowed(cause)) return needsGeneralForm("code that is nested this deeply");
    throw cause;
  }
}

/** The Rust of one module. It needs no toolchain, and reports all that the entries cannot do. */
export function generateRust(
  entries: readonly Entry[],
  given: readonly string[],
  options: GenerateOptions,
  marks?: SourceMarks,
): GeneratedRust {
  const preamble = options.logging ? [...given, "export_log!();"] : given;
  const outcome = options.generalReason ?? specialise(entries, preamble, options, marks);
  if ("source" in outcome) return outcome;
  try {
    const { thrown, ...printed } = printGeneralModule(entries, preamble, options, marks);
    const texts = [...thrownErrors(thrown), ...rustErrors(printed.bodies)];
    return { ...printed, failures: { ...printed.failures, texts }, generalReason: outcome };
  } catch (cause) {
    if (!overflowed(cause)) throw cause;
    throw new UdfcError(
      at(entries[0]?.reachedFrom?.span, tooComplex("nesting in calls and statements")),
    );
  }
}
