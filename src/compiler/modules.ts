// From a target's plans to Wasm.
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { bugAvoided, COMPILER_BUG } from "../diagnostics/catalogue/toolchain.js";
import { at, UdfcError } from "../diagnostics/diagnostic.js";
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

function isOwnFault(cause: unknown): cause is UdfcError {
  return cause instanceof UdfcError && cause.diagnostics[0]?.code === COMPILER_BUG;
}

/** The two forms share little code, so a fault in one need not stop the user. */
async function buildEitherForm(
  plan: ModulePlan,
  rust: GeneratedRust,
  options: GenerateOptions,
): Promise<CompiledModule> {
  try {
    return await build(plan, rust);
  } catch (cause) {
    if (rust.generalReason || !isOwnFault(cause)) throw cause;
    const generalReason = at(plan.entries[0]?.reachedFrom?.span, bugAvoided());
    const general = generateRust(plan.entries, plan.preamble, { ...options, generalReason });
    return build(plan, { ...general, warnings: [...general.warnings, generalReason] });
  }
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
  return pLimit(availableParallelism()).map(generated, ({ plan, rust }) =>
    buildEitherForm(plan, rust, options),
  );
}
