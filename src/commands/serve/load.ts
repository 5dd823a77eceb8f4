// Importing the user's TypeScript into this process.
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { tsImport } from "tsx/esm/api";
import { cannotLoad } from "../../diagnostics/catalogue/serve.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { RemoteSignature } from "../../targets/singlestore/external/index.js";
import { describeThrown } from "./failure.js";

export type Body = (...values: unknown[]) => unknown;

export interface LoadedFunction {
  readonly signature: RemoteSignature;
  readonly body: Body;
}

type Exports = Record<string, unknown> & { readonly default?: Record<string, unknown> };

export async function loadFunctions(
  signatures: readonly RemoteSignature[],
): Promise<LoadedFunction[]> {
  const modules = new Map<string, Exports>();
  const loaded: LoadedFunction[] = [];
  for (const signature of signatures) {
    const { path } = signature.span.source;
    const exports = modules.get(path) ?? (await importFile(path));
    modules.set(path, exports);
    // Outside an ES module package the file is CommonJS, whose exports are the default one.
    const body = [exports[signature.name], exports.default?.[signature.name]].find(
      (found): found is Body => typeof found === "function",
    );
    if (!body)
      throw new UdfcError(cannotLoad(relative(".", path), `it has no function ${signature.name}`));
    loaded.push({ signature, body });
  }
  return loaded;
}

async function importFile(path: string): Promise<Exports> {
  const options = { parentURL: import.meta.url, tsconfig: nearestConfiguration(dirname(path)) };
  try {
    return (await tsImport(pathToFileURL(path).href, options)) as Exports;
  } catch (thrown) {
    throw new UdfcError(cannotLoad(relative(".", path), describeThrown(thrown)));
  }
}

/** The one under which the file's types were checked, wherever udfc is run from. */
function nearestConfiguration(directory: string): string | false {
  const path = join(directory, "tsconfig.json");
  if (existsSync(path)) return path;
  return dirname(directory) !== directory && nearestConfiguration(dirname(directory));
}
