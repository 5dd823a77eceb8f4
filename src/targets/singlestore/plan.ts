// The module of one function.
import type { Entry } from "../../ir/infer/program.js";
import type { Signature } from "../../typemap/signature.js";
import type { GlueSources, ModulePlan } from "../contract/target.js";
import { assembleReporting } from "../wasm/errors/report.js";
import { withOwnExportNames } from "../wasm/export-names.js";
import { disassemble } from "../wasm/listing.js";
import { crossingOf, sqlSignatureOf, stepsOf, usesHandles } from "./exports.js";
import { isRemote } from "./external/index.js";
import { recordEntries, scalarEntry, tableEntry } from "./glue/functions.js";
import { handleEntries } from "./glue/handles.js";
import type { SingleStoreOptions } from "./options.js";

function entriesOf(given: Signature, sources: GlueSources, options: SingleStoreOptions): Entry[] {
  const signature = sqlSignatureOf(given, options);
  const glue = { prelude: sources, crossing: crossingOf(signature, options) };
  const { implementation } = sources;
  if (signature.kind === "scalar") return [scalarEntry(glue, signature, implementation)];
  if (signature.kind === "table") return [tableEntry(glue, signature, implementation)];
  if (!usesHandles(signature)) return recordEntries(glue, signature, implementation);
  return handleEntries(glue, signature, implementation, stepsOf(signature, options));
}

function finisher({ span }: Signature, options: SingleStoreOptions): ModulePlan["finish"] {
  return async (wasm, failures) => {
    const listing = withOwnExportNames(await disassemble(wasm));
    const reporting = failures && ({ failures, span, ending: "trap" } as const);
    return assembleReporting(listing, options.errorNames === false ? undefined : reporting);
  };
}

export function plan(
  signature: Signature,
  sources: GlueSources,
  options: SingleStoreOptions,
): ModulePlan[] {
  if (isRemote(signature)) return [];
  const take = `udfc_singlestore::${usesHandles(signature) ? "handles" : "memory"}::take`;
  return [
    {
      name: signature.databaseName,
      entries: entriesOf(signature, sources, options).map((entry) => ({
        ...entry,
        generalLibrary: sources.generalLibrary,
      })),
      preamble: [`udfc_singlestore::allocator!(${take});`],
      dependencies: ["udfc_runtime", "udfc_singlestore"],
      simd: options.simd ?? false,
      finish: finisher(signature, options),
    },
  ];
}
