// The last pass over a module, whether its body was TypeScript or Rust.
import type { Span } from "../../diagnostics/diagnostic.js";
import type { ModulePlan } from "../contract/target.js";
import { assembleReporting } from "../wasm/errors/report.js";
import { withOwnExportNames } from "../wasm/export-names.js";
import { disassemble } from "../wasm/listing.js";
import type { ScyllaOptions } from "./options.js";
import { addRetirement } from "./retire.js";
import { limitsOf } from "./server.js";

export function finisher(span: Span, options: ScyllaOptions): ModulePlan["finish"] {
  return async (wasm, failures) => {
    const listing = withOwnExportNames(await disassemble(wasm));
    const tallied = options.retire === false ? listing : addRetirement(listing, limitsOf(options));
    // The server drops the backtrace of a trap, and keeps that of any other error.
    const reporting = failures && ({ failures, span, ending: "exit" } as const);
    return assembleReporting(tallied, options.errorNames === false ? undefined : reporting);
  };
}
