// Builds many functions as one module, for the local host.
import { loadProject } from "../../src/compiler/project.js";
import { type Diagnostic, UdfcError } from "../../src/diagnostics/diagnostic.js";
import { singlestore } from "../../src/targets/singlestore/index.js";
import type {
  CompiledFunction,
  HostOptions,
  LocalFunction,
} from "../../src/targets/contract/target.js";
import { compileTogether } from "../support/together.js";

export const IMPORTS = `import type {
  Aggregate, Ascii, Counter, Decimal, Duration, Float, Frozen, Inet, Int, Json, LocalDate, LocalTime,
  SmallInt, Table, TimeUuid, TinyInt, Uuid, Varint, Vector,
} from "udfc";\n`;
import type { SingleStoreOptions } from "../../src/targets/singlestore/options.js";

/** `others` are files beside it, by their relative paths. */
export function load(source: string, others: Record<string, string> = {}) {
  const path = `${import.meta.dirname}/virtual.ts`;
  const beside = Object.entries(others).map(([name, text]) => [
    `${import.meta.dirname}/${name}`,
    text,
  ]);
  return loadProject([path], {
    sources: { ...Object.fromEntries(beside), [path]: IMPORTS + source },
  });
}

export interface Built {
  readonly functions: CompiledFunction[];
  compiled(name: string): CompiledFunction;
  host(name: string, options?: SingleStoreOptions & HostOptions): Promise<LocalFunction>;
}

/** Aggregates whose states grow have another allocator, so they need a build apart from the rest. */
export async function build(source: string, others?: Record<string, string>): Promise<Built> {
  const project = load(source, others);
  const plans = project.signatures.flatMap((signature) =>
    singlestore.plan(signature, project.sourcesOf(signature), {}),
  );
  const modules = await compileTogether(plans, project.library);
  const functions = project.signatures.map((signature, index) => ({
    signature,
    modules: [modules[index]!],
  }));
  const compiled = (name: string) => functions.find(({ signature }) => signature.name === name)!;
  return {
    functions,
    compiled,
    host: (name, options = {}) => singlestore.host(compiled(name), options),
  };
}

export function failureOf(action: () => unknown): Diagnostic {
  try {
    action();
  } catch (cause) {
    if (cause instanceof UdfcError) return cause.diagnostics[0]!;
    throw cause;
  }
  throw new Error("the call did not fail");
}
