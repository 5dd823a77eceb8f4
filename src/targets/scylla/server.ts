// What differs between servers: their release and their limits.
import { unknownVersion } from "../../diagnostics/catalogue/scylla.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { ScyllaOptions } from "./options.js";
import { type Limits, PAGE_BYTES } from "../contract/target.js";

export interface ServerLimits extends Limits {
  /** `wasm_udf_total_fuel`, for the whole life of an instance. */
  readonly fuel: number;
  /** From `wasm_udf_memory_limit`. */
  readonly pages: number;
  /** From `wasm_cache_instance_size_limit`: a larger instance is dropped after its call. */
  readonly reusedPages: number;
}

export function limitsOf({ limits }: ScyllaOptions): ServerLimits {
  return {
    fuel: limits?.fuel ?? 100_000_000,
    serverCountsFuel: true,
    pages: Math.floor((limits?.memoryBytes ?? 2 ** 21) / PAGE_BYTES),
    // The server counts one page more than an instance has.
    reusedPages: Math.floor((limits?.cacheBytes ?? 2 ** 20) / PAGE_BYTES) - 1,
  };
}

export interface Release {
  readonly language: "wasm" | "xwasm";
  readonly hasVectors: boolean;
  /** A parallel query can lose a partial result whose `REDUCEFUNC` yields: scylladb#20662. */
  readonly losesPartialResults: boolean;
}

const VERSION = /^(\d+)\.(\d+)(?:\.(\d+)|$|[.~-])/;

/** Open-source releases run from 5.2 to 6.2. The rest are named by year. */
export function releaseOf({ scyllaVersion }: ScyllaOptions): Release {
  if (scyllaVersion === undefined)
    return { language: "wasm", hasVectors: true, losesPartialResults: false };
  const [, major, minor, patch = NaN] = (VERSION.exec(scyllaVersion) ?? []).map(Number);
  if (major === undefined || minor === undefined)
    throw new UdfcError(unknownVersion(scyllaVersion));
  const isFrom = (first: number, second: number): boolean =>
    major > first || (major === first && minor >= second);
  // Enterprise 2023.1 is built on 5.2, and 2024.1 on 5.4.
  const byYear = major >= 2000;
  if (!(byYear ? isFrom(2023, 1) : isFrom(5, 2)))
    throw new UdfcError(unknownVersion(scyllaVersion));
  const renamed = byYear ? isFrom(2024, 1) : isFrom(5, 3);
  return {
    language: renamed ? "wasm" : "xwasm",
    hasVectors: isFrom(2025, 2),
    losesPartialResults: !isFrom(2025, 2) && !(isFrom(2025, 1) && patch >= 4),
  };
}
