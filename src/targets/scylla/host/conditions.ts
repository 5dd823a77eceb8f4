// Making Node treat a module as ScyllaDB does: with a small stack, and capped memory that is never zeroed.
import { definedPages } from "../../../toolchain/memory.js";
import { meterListing } from "../../wasm/fuel.js";
import { assemble, disassemble, type ListedFunction } from "../../wasm/listing.js";
import { compileVariant } from "../../wasm/variants.js";
import { isRetirement } from "../retire.js";
import { PAGE_BYTES } from "../../contract/target.js";
import { meterStack } from "./stack.js";

/** The exported global that is set once the module has asked to be retired. */
export const RETIRED_EXPORT = "udfc_retired";
export const JUNK_BYTE = 0xa5;

const HELPERS = [
  `(func $grow (param $pages i32) (result i32) (local $old i32)
    (local.set $old (memory.grow (local.get $pages)))
    (if (i32.ge_s (local.get $old) (i32.const 0))
      (then (memory.fill
        (i32.mul (local.get $old) (i32.const ${PAGE_BYTES}))
        (i32.const ${JUNK_BYTE})
        (i32.mul (local.get $pages) (i32.const ${PAGE_BYTES})))))
    (local.get $old))`,
  // Retiring is noted and not carried out, so that a call's statistics show the pages it needed.
  `(func $retire (param i32) (result i32) (global.set $retired (i32.const 1)) (i32.const 0))`,
  `(global $retired (export "${RETIRED_EXPORT}") (mut i32) (i32.const 0))`,
];

export interface PreparedModule {
  /** It imports `host.memory`, so that junk can be put there before its data. */
  readonly module: WebAssembly.Module;
  readonly initialPages: number;
}

function redirectGrowth(listed: ListedFunction): ListedFunction {
  const instructions = listed.instructions.map((instruction, index, all) => {
    if (instruction !== "memory.grow") return instruction;
    return isRetirement(all, index) ? "call $retire" : "call $grow";
  });
  return { ...listed, instructions };
}

export async function prepareModule(wasm: Uint8Array, metered: boolean): Promise<PreparedModule> {
  const module = await compileVariant(wasm, `scylla ${metered}`, () => prepare(wasm, metered));
  return { module, initialPages: definedPages(wasm) };
}

async function prepare(wasm: Uint8Array, metered: boolean): Promise<Uint8Array> {
  const listing = await disassemble(wasm);
  const changed = {
    head: [...listing.head, '(import "host" "memory" (memory 0))'],
    functions: listing.functions.map(redirectGrowth),
    // Metering leaves the tail alone, so the helpers cost no fuel.
    tail: [...listing.tail.filter((field) => !field.startsWith("(memory ")), ...HELPERS],
  };
  return assemble(meterStack(listing, metered ? meterListing(changed) : changed));
}
