// Exports are built under a prefix, and get their own names last. Under its own name, a function
// called `fmod` or `memcpy` would take the place of the routine that compiled code calls.
import type { Listing } from "./listing.js";

export const EXPORT_PREFIX = "udfc_export_";

const LINKER_EXPORT = /^\(export "(__data_end|__heap_base)" \(global/;

/** Also drops the exports that only the linker wanted. */
export function withOwnExportNames(listing: Listing): Listing {
  const tail = listing.tail
    .filter((field) => !LINKER_EXPORT.test(field))
    .map((field) => field.replace(`(export "${EXPORT_PREFIX}`, '(export "'));
  return { ...listing, tail };
}
