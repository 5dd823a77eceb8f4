// What a server allows a call, for local runs.
import type { TargetName, TargetOptions } from "../targets/contract/target.js";

export interface Limits {
  /** A local call is stopped here. */
  readonly fuel: number;
  /** Whether the server stops it there too. */
  readonly serverCountsFuel: boolean;
  /** Pages of 64 KiB. */
  readonly pages: number;
  /** A larger instance is not used for another call. */
  readonly reusedPages?: number;
}

/** A few seconds of work, which tells an endless loop where the server has no limit of its own. */
const PATIENCE = 10_000_000_000;
const SINGLESTORE_MEMORY_BYTES = 16 * 2 ** 20;
export const PAGE_BYTES = 65_536;

export async function limitsFor(target: TargetName, options: TargetOptions): Promise<Limits> {
  if (target === "scylla") {
    const { limitsOf } = await import("../targets/scylla/server.js");
    return { ...limitsOf(options), serverCountsFuel: true };
  }
  const { fuel = PATIENCE, memoryBytes = SINGLESTORE_MEMORY_BYTES } = options.limits ?? {};
  return { fuel, serverCountsFuel: false, pages: Math.floor(memoryBytes / PAGE_BYTES) };
}
