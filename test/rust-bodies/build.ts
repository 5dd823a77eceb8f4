import { type AllOptions, loadTarget } from "../../src/targets/registry/index.js";
import { loadProject } from "../../src/compiler/project.js";
import type { TargetName } from "../../src/targets/contract/target.js";
import { compileTogether } from "../support/together.js";

/** Builds all the functions of a file as one module. */
export async function compileFile(path: string, name: TargetName, options: AllOptions = {}) {
  const [project, target] = [loadProject([path]), await loadTarget(name)];
  const plans = project.signatures.flatMap((signature) =>
    target.plan(signature, project.sourcesOf(signature), options),
  );
  const modules = await compileTogether(plans, project.library);
  const compiled = project.signatures.map((signature, index) => ({
    signature,
    modules: [modules[index]!],
  }));
  return { target, compiled };
}

/** As `compileFile`, and gives each as a function. */
export async function buildFile(path: string, name: TargetName, options: AllOptions = {}) {
  const { target, compiled } = await compileFile(path, name, options);
  const functions: Record<string, (...values: unknown[]) => unknown> = {};
  for (const each of compiled) {
    const local = await target.host(each, options);
    functions[each.signature.name] = (...values) => local.call(values);
  }
  return functions;
}
