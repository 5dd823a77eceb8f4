// Builds the functions with which a server is tried, just as a user's are built.
import { join } from "node:path";
import { readText } from "../../compiler/files.js";
import { loadProject } from "../../compiler/project.js";
import type { Configuration, TargetSettings } from "../../config/index.js";
import { required } from "../../diagnostics/diagnostic.js";
import { packageRoot } from "../../package-root.js";
import type { CompiledFunction, Target } from "../../targets/contract/target.js";
import { compileFunctions } from "../../workspace/functions.js";

/** Outside any project, so that no tsconfig.json applies and it does not count as a package. */
const PATH = "/udfc-doctor/probes.ts";

export type ProbeCompiler = (name: string, settings: TargetSettings) => Promise<CompiledFunction>;

export function probeCompiler(target: Target, configuration: Configuration): ProbeCompiler {
  const text = readText(join(packageRoot, "templates", "probes", `${target.name}.ts`));
  const project = loadProject([PATH], { sources: { [PATH]: text } });
  const workspace = { configuration, project, diagnostics: [] };
  return async (name, settings) => {
    const signatures = project.signatures.filter((signature) => signature.name === name);
    const { functions } = await compileFunctions({ workspace, signatures, target, settings });
    return required(functions[0], "a probe's function");
  };
}
