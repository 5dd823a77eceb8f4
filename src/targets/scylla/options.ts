import type { Setting } from "../contract/profile.js";
import type { TargetOptions } from "../contract/target.js";

export interface ScyllaOptions extends TargetOptions {
  /** Such as `5.2` or `2025.1.4`. */
  readonly scyllaVersion?: string;
  /** Whether a module retires itself before its fuel runs out. On unless false. */
  readonly retire?: boolean;
  /** Whether an aggregate's `merge` becomes its `REDUCEFUNC`. On unless false. */
  readonly parallel?: boolean;
  readonly limits?: TargetOptions["limits"] & { readonly cacheBytes?: number };
}

export const SETTINGS: readonly Setting[] = [
  {
    path: ["scyllaVersion"],
    flag: "--scylla-version <version>",
    description: "the server's release, such as 5.2 or 2025.1.4",
    value: "text",
    affects: "modules",
  },
  {
    path: ["retire"],
    flag: "--no-retire",
    description: "keep an instance even as its fuel runs out",
    value: "switch",
    affects: "modules",
  },
  {
    path: ["limits", "cacheBytes"],
    flag: "--cache-limit <bytes>",
    description: "the largest instance it reuses",
    value: "count",
    affects: "modules",
  },
  {
    path: ["parallel"],
    flag: "--no-parallel",
    description: "never run an aggregate in parallel",
    value: "switch",
    affects: "statements",
  },
];
