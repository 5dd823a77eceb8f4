// From a target's plans to Wasm.
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import type { RustBody } from "../ir/native.js";
import type { CompiledModule, ModulePlan } from "../targets/contract/target.js";
import { toolkit } from "../targets/wasm/listing.js";
import { compileWithBodies } from "../toolchain/bodies.js";
import { compileCrate, type Crate } from "../toolchain/compile.js";
import { type GeneratedRust, type GenerateOptions, generateRust } from "./generate.js";

export function crateOf(
  { source, setUpInput, generalReason }: GeneratedRust,
  { dependencies, simd }: Pick<Crate, "dependencies" | "simd">,
): Crate {
  if (!generalReason) return { source, setUpInput, dependencies, simd };
  return { source, setUpInput, dependencies: [...dependencies, "udfc_general"], simd, small: true };
}

export function compileRust(crate: Crate, bodies: readonly RustBody[]): Promise<Uint8Array> {
  return bodies.length > 0 ? compileWithBodies(crate, bodies) : compileCrate(crate);
}

async function build(plan: ModulePlan, rust: GeneratedRust): Promise<CompiledModule> {
  const { failures, warnings, constants, generalReason } = rust;
  const [built] = await Promise.all([compileRust(crateOf(rust, plan), rust.bodies), toolkit()]);
  const wasm = (await plan.finish?.(built, failures)) ?? built;
  return { name: plan.name, wasm, failures, warnings, constants, generalReason };
}

/** Builds each plan as a module that holds only what its own entries reach. */
export async function compileModules(
  plans: readonly ModulePlan[],
  options: GenerateOptions,
): Promise<CompiledModule[]> {
  const generated = plans.map((plan) => ({
    plan,
    rust: generateRust(plan.entries, plan.preamble, options),
  }));
  return pLimit(availableParallelism()).map(generated, ({ plan, rust }) => build(plan, rust));
}
