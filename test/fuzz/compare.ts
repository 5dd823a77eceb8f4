import { UdfcError } from "../../src/diagnostics/diagnostic.js";
import type { Form } from "../../src/ir/source.js";
import { compilePrograms, runInNode } from "../support/programs.js";
import { randomProgram } from "./generator.js";

/** The engine's own messages quote the source, so errors are compared by name. */
function withoutMessage(outcome: string): string {
  return outcome.replace(/^(throws \w+).*/s, "$1");
}

function describe(cause: unknown): string {
  return cause instanceof UdfcError ? cause.message.slice(0, 2000) : String((cause as Error).stack);
}

/** How the programs of these seeds differ from Node. They share one build, unless that fails. */
export async function differences(seeds: readonly number[], form: Form): Promise<string[]> {
  const programs = seeds.map((seed) => randomProgram(seed, form));
  let run: (index: number) => string[];
  try {
    run = await compilePrograms(programs, "unoptimised", form);
  } catch (cause) {
    if (seeds.length === 1) return [`seed ${seeds[0]}: ${describe(cause)}`];
    const half = Math.ceil(seeds.length / 2);
    const found = [
      ...(await differences(seeds.slice(0, half), form)),
      ...(await differences(seeds.slice(half), form)),
    ];
    return found.length > 0 ? found : [`seeds ${seeds.join()} together: ${describe(cause)}`];
  }
  return programs.flatMap((program, index) => {
    const expected = runInNode(program).map(withoutMessage);
    try {
      const actual = run(index);
      const row = actual.findIndex(
        (outcome, position) => withoutMessage(outcome) !== expected[position],
      );
      return row < 0
        ? []
        : [`seed ${seeds[index]}, row ${row}:\n  Node: ${expected[row]}\n  udfc: ${actual[row]}`];
    } catch (cause) {
      return [`seed ${seeds[index]}: ${describe(cause)}`];
    }
  });
}
