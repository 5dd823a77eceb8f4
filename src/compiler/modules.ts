// From a target's plans to Wasm.
import type { AnalysisOptions } from "../ir/infer/analysis.js";
import type { CompiledModule, ModulePlan } from "../targets/target.js";
import type { RustBody } from "../ir/native.js";
import { compileWithBodies } from "../toolchain/bodies.js";
import { compileCrate, type Crate } from "../toolchain/compile.js";
import { generateRust } from "./generate.js";

export function compileRust(crate: Crate, bodies: readonly RustBody[]): Promise<Uint8Array> {
  return bodies.length > 0 ? compileWithBodies(crate, bodies) : compileCrate(crate);
}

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
  for (const { plan, source, failures, bodies } of generated) {
    const wasm = await compileRust(
      { source, dependencies: plan.dependencies, simd: plan.simd },
      bodies,
    );
    modules.push({ name: plan.name, wasm: (await plan.finish?.(wasm)) ?? wasm, failures });
  }
  return modules;
}
