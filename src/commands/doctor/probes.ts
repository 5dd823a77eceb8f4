// Builds the functions with which a server is tried, just as a user's are built.
import type { Configuration, TargetSettings } from "../../config/index.js";
import { required } from "../../diagnostics/diagnostic.js";
import type { CompiledFunction, Target } from "../../targets/contract/target.js";
import { compileFunctions } from "../../workspace/functions.js";
import { loadProbes } from "../../workspace/probes.js";

export type ProbeCompiler = (name: string, settings: TargetSettings) => Promise<CompiledFunction>;

export function probeCompiler(target: Target, configuration: Configuration): ProbeCompiler {
  const project = loadProbes(target.name);
  const workspace = { configuration, project, diagnostics: [] };
  return async (name, settings) => {
    const signatures = project.signatures.filter((signature) => signature.name === name);
    const { functions } = await compileFunctions({ workspace, signatures, target, settings });
    return required(functions[0], "a probe's function");
  };
}
