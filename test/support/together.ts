import { generateRust } from "../../src/compiler/generate.js";
import type { Library } from "../../src/ir/source.js";
import type { CompiledModule, ModulePlan } from "../../src/targets/contract/target.js";
import { compileRust, crateOf } from "../../src/compiler/modules.js";

/** Builds the plans of one target as a single module, which then stands for each of them. */
export async function compileTogether(
  plans: readonly ModulePlan[],
  library: Library,
): Promise<CompiledModule[]> {
  const { preamble, finish } = plans[0]!;
  const rust = generateRust(
    plans.flatMap((plan) => plan.entries),
    preamble,
    { library, budget: Infinity },
  );
  const { failures, bodies } = rust;
  const built = await compileRust({ ...crateOf(rust, plans[0]!), quick: true }, bodies);
  const wasm = (await finish?.(built, failures)) ?? built;
  return plans.map(({ name }) => ({ name, wasm, failures }));
}
