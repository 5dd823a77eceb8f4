import { unknownTarget } from "../diagnostics/catalogue/signatures.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Target, TargetName } from "../targets/target.js";

/** Each is loaded on demand, since a command seldom needs both. */
const LOADERS: Partial<Record<TargetName, () => Promise<Target>>> = {
  scylla: async () => (await import("../targets/scylla/index.js")).scylla,
};

export const TARGET_NAMES = Object.keys(LOADERS) as readonly TargetName[];

export async function loadTarget(name: TargetName): Promise<Target> {
  const load = LOADERS[name];
  if (!load) throw new UdfcError(unknownTarget(name));
  return load();
}
