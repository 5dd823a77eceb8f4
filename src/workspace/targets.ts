// Which database a local run stands in for.
import { type Configuration, configuredTargets, type TargetSettings } from "../config/index.js";
import type { Target, TargetName } from "../targets/contract/target.js";
import { DEFAULT_TARGET, loadTarget, REMOTE_TARGET } from "../targets/registry/index.js";
import type { Signature } from "../typemap/signature.js";
import { isRemote } from "./workspace.js";

/** The one that was chosen, or else the first of udfc.json, unless that cannot have the function. */
export function targetFor(
  signature: Signature,
  chosen: TargetName | undefined,
  configuration: Configuration,
): Promise<Target<TargetSettings>> {
  const [configured = DEFAULT_TARGET] = configuredTargets(configuration);
  return loadTarget(chosen ?? (isRemote(signature) ? REMOTE_TARGET : configured));
}
