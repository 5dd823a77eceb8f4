// From a target's plans to Wasm.
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import type { AnalysisOptions } from "../ir/infer/analysis.js";
import { toolkit } from "../targets/wasm/listing.js";
import type { CompiledModule, ModulePlan } from "../targets/contract/target.js";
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
  const limit = pLimit(availableParallelism());
  return limit.map(generated, async ({ plan, source, failures, bodies }) => {
    const { name, dependencies, simd } = plan;
    const [wasm] = await Promise.all([
      compileRust({ source, dependencies, simd }, bodies),
      toolkit(),
    ]);
    return { name, wasm: (await plan.finish?.(wasm, failures)) ?? wasm, failures };
  });
}
