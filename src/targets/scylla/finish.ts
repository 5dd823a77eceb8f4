// The last pass over a module, whether its body was TypeScript or Rust.
import { assemble, disassemble } from "../wasm/listing.js";
import { addRetirement } from "./retire.js";
import { limitsOf } from "./server.js";
import type { ScyllaOptions } from "./options.js";

/**
 * Rust exports a function under this prefix. Under its own name, one called `fmod` or `memcpy`
 * would take the place of the routine that compiled code calls.
 */
export const EXPORT_PREFIX = "udfc_export_";

const LINKER_EXPORT = /^\(export "(__data_end|__heap_base)" \(global/;

export async function finishModule(wasm: Uint8Array, options: ScyllaOptions): Promise<Uint8Array> {
  const listing = await disassemble(wasm);
  const tail = listing.tail
    .filter((field) => !LINKER_EXPORT.test(field))
    .map((field) => field.replace(`(export "${EXPORT_PREFIX}`, '(export "'));
  const renamed = { ...listing, tail };
  return assemble(options.retire === false ? renamed : addRetirement(renamed, limitsOf(options)));
}
