import { loadTarget } from "../../src/api/targets.js";
import { loadProject } from "../../src/compiler/project.js";
import type { TargetName, TargetOptions } from "../../src/targets/target.js";
import { compileTogether } from "../support/together.js";

/** Builds all the functions of a file as one module, and gives each as a function. */
export async function buildFile(path: string, name: TargetName, options: TargetOptions = {}) {
  const [project, target] = [loadProject([path]), await loadTarget(name)];
  const plans = project.signatures.flatMap((signature) =>
    target.plan(signature, project.sourcesOf(signature), options),
  );
  const modules = await compileTogether(plans, project.library);
  const functions: Record<string, (...values: unknown[]) => unknown> = {};
  for (const [index, signature] of project.signatures.entries()) {
    const local = await target.host({ signature, modules: [modules[index]!] }, options);
    functions[signature.name] = (...values) => local.call(values);
  }
  return functions;
}
