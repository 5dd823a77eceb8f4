import { unknownTarget } from "../diagnostics/catalogue/signatures.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Target, TargetName } from "../targets/contract/target.js";

/** Each is loaded on demand, since a command seldom needs both. */
const LOADERS: Readonly<Record<TargetName, () => Promise<Target>>> = {
  scylla: async () => (await import("../targets/scylla/index.js")).scylla,
  singlestore: async () => (await import("../targets/singlestore/index.js")).singlestore,
};

export const TARGET_NAMES = Object.keys(LOADERS) as readonly TargetName[];

export async function loadTarget(name: TargetName): Promise<Target> {
  if (!TARGET_NAMES.includes(name)) throw new UdfcError(unknownTarget(name));
  return LOADERS[name]();
}
