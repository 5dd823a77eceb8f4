// Builds one call of a package as a user would, and compares its answers with Node's.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileModules } from "../../src/compiler/modules.js";
import { loadProject } from "../../src/compiler/project.js";
import { required } from "../../src/diagnostics/diagnostic.js";
import type { Target } from "../../src/targets/contract/target.js";
import type { Call } from "./calls.js";
import { variationsOf } from "./variations.js";

export interface Figures {
  readonly isGeneral: boolean;
  readonly bytes: number;
  /** The most that any row took. */
  readonly pages: number;
  readonly fuel: number;
  /** The errors of the varied rows that Node answered and the module did not. */
  readonly refusals: readonly string[];
}

export const VARIED_ROWS = 200;

type Outcome = { readonly value: unknown } | { readonly error: string };

function outcomeOf(run: () => unknown): Outcome {
  try {
    return { value: run() };
  } catch (cause) {
    return { error: cause instanceof Error ? cause.message : String(cause) };
  }
}

/** Gives the module's error where only it failed, and throws where it gave another value than Node. */
function refusalOf(text: string, compiled: Outcome, inNode: Outcome): string[] {
  if ("error" in compiled) return "error" in inNode ? [] : [compiled.error];
  if ("value" in inNode && compiled.value === inNode.value) return [];
  const [given, wanted] = [compiled, inNode].map((each) => String(Object.values(each)[0]));
  throw new Error(`for ${JSON.stringify(text)} it gave ${given}, and Node ${wanted}`);
}

/** It lies within the project, so that it finds the packages. */
const FOLDER = join(import.meta.dirname, "build");

function write({ name, imports, expression }: Call): string {
  const path = join(FOLDER, `${name.replace(/\W/g, "-")}.mjs`);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(
    path,
    `import ${imports} from "${name}";
/**
 * @udf
 * @param {string} text
 * @returns {string}
 */
export function subject(text) {
  return JSON.stringify([${expression}]);
}
`,
  );
  return path;
}

/** Throws if it does not build, passes a default limit of the server, or differs from Node. */
export async function tryCall(call: Call, target: Target): Promise<Figures> {
  const path = write(call);
  const project = loadProject([path]);
  const signature = required(project.signatures[0], "a function");
  const modules = await compileModules(target.plan(signature, project.sourcesOf(signature), {}), {
    library: project.library,
  });
  const local = await target.host({ signature, modules }, { fuelLimit: target.limits({}).fuel });
  const { subject } = (await import(pathToFileURL(path).href)) as { subject(text: string): string };
  const costs = call.rows.map((text) => {
    const [compiled, inNode] = [local.call([text]), subject(text)];
    if (compiled !== inNode) throw new Error(`it gave ${String(compiled)}, and Node ${inNode}`);
    return local.statistics();
  });
  const refusals = variationsOf(call.rows, VARIED_ROWS).flatMap((text) =>
    refusalOf(
      text,
      outcomeOf(() => local.call([text])),
      outcomeOf(() => subject(text)),
    ),
  );
  const { wasm, generalReason } = required(modules[0], "a module");
  return {
    isGeneral: generalReason !== undefined,
    bytes: wasm.length,
    pages: Math.max(...costs.map(({ pages }) => pages)),
    fuel: Math.max(...costs.map(({ fuel }) => fuel ?? 0)),
    refusals,
  };
}
