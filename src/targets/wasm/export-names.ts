// Exports are built under a prefix, and get their own names last. Under its own name, a function
// called `fmod` or `memcpy` would take the place of the routine that compiled code calls.
import type { Listing } from "./listing.js";

export const EXPORT_PREFIX = "udfc_export_";

const LINKER_EXPORT = /^\(export "(__data_end|__heap_base)" \(global/;
const GLOBAL_USE = /^(global\.[gs]et |\(export ".*" \(global )(\d+)/;

function withoutUnusedGlobals({ head, functions, tail }: Listing): Listing {
  const lines = [...tail, ...functions.flatMap(({ instructions }) => instructions)];
  const used = new Set(lines.flatMap((line) => GLOBAL_USE.exec(line)?.[2] ?? []).map(Number));
  const kept = [...used].sort((left, right) => left - right);
  const renumber = (line: string): string =>
    line.replace(
      GLOBAL_USE,
      (_, start: string, index: string) => start + kept.indexOf(Number(index)),
    );
  let count = 0;
  return {
    head,
    functions: functions.map((each) => ({
      ...each,
      instructions: each.instructions.map(renumber),
    })),
    tail: tail.filter((field) => !field.startsWith("(global ") || used.has(count++)).map(renumber),
  };
}

/** Also drops the exports that only the linker wanted. */
export function withOwnExportNames(listing: Listing): Listing {
  const tail = listing.tail
    .filter((field) => !LINKER_EXPORT.test(field))
    .map((field) => field.replace(`(export "${EXPORT_PREFIX}`, '(export "'));
  return withoutUnusedGlobals({ ...listing, tail });
}
