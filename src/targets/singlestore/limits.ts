// A server's limits, and what a module needs of them.
import * as catalogue from "../../diagnostics/catalogue/singlestore.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { definedPages } from "../../toolchain/memory.js";
import { type CompiledModule, type Limits, PAGE_BYTES } from "../contract/target.js";
import type { SingleStoreOptions } from "./options.js";

/** The default of `wasm_max_linear_memory_size`. */
const DEFAULT_MEMORY_BYTES = 2 ** 24;
/** The default of `wasm_max_raw_module_size`. */
const LARGEST_MODULE_BYTES = 25 * 2 ** 20;
const MOST_MEMORY_BYTES = 2 ** 32 - PAGE_BYTES;
/** A few seconds of work, which tells an endless loop. The server has no limit of its own. */
const PATIENCE = 10_000_000_000;

export function limitsOf({ limits }: SingleStoreOptions): Limits {
  const pages = Math.floor((limits?.memoryBytes ?? DEFAULT_MEMORY_BYTES) / PAGE_BYTES);
  return { fuel: limits?.fuel ?? PATIENCE, serverCountsFuel: false, pages };
}

export interface Needs {
  /** The memory that its statements allow it. */
  readonly memoryBytes: number;
  /** Set where that is not the server's default. */
  readonly growTo: number | undefined;
  readonly warnings: readonly Diagnostic[];
}

/** A module whose data alone is past the limit asks for that, and the default heap beside it. */
export async function needsOf(
  { name, wasm }: CompiledModule,
  options: SingleStoreOptions,
): Promise<Needs> {
  const configured = Math.min(
    options.limits?.memoryBytes ?? DEFAULT_MEMORY_BYTES,
    MOST_MEMORY_BYTES,
  );
  const allowed = configured - (configured % PAGE_BYTES);
  const initial = definedPages(wasm) * PAGE_BYTES;
  const fits = initial < allowed;
  const memoryBytes = fits ? allowed : initial + DEFAULT_MEMORY_BYTES;
  const warnings = fits ? [] : [catalogue.memoryTooLarge(name, memoryBytes, allowed)];
  if (wasm.length > LARGEST_MODULE_BYTES)
    warnings.push(catalogue.moduleTooLarge(name, wasm.length, LARGEST_MODULE_BYTES));
  const growTo = memoryBytes === DEFAULT_MEMORY_BYTES ? undefined : memoryBytes;
  return { memoryBytes, growTo, warnings };
}
