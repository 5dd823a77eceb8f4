// From a target's plans to Wasm.
import type { AnalysisOptions } from "../ir/infer/analysis.js";
import type { CompiledModule, ModulePlan } from "../targets/target.js";
import { compileCrate } from "../toolchain/compile.js";
import { generateRust } from "./generate.js";

/** Builds each plan as a module that holds only what its own entries reach. */
export async function compileModules(
  plans: readonly ModulePlan[],
  options: AnalysisOptions,
): Promise<CompiledModule[]> {
  const generated = plans.map((plan) => ({
    plan,
    ...generateRust(plan.entries, plan.preamble, options),
  }));
  const modules: CompiledModule[] = [];
  for (const { plan, source, failures } of generated) {
    const wasm = await compileCrate({ source, dependencies: plan.dependencies, simd: plan.simd });
    modules.push({ name: plan.name, wasm: (await plan.finish?.(wasm)) ?? wasm, failures });
  }
  return modules;
}
