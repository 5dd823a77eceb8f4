// Importing the user's TypeScript into this process.
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { tsImport } from "tsx/esm/api";
import { cannotLoad } from "../diagnostics/catalogue/serve.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Signature } from "../typemap/signature.js";

export type Body = (...values: unknown[]) => unknown;

export interface Loaded<Kind extends Signature> {
  readonly signature: Kind;
  readonly body: Body;
}

type Exports = Record<string, unknown> & { readonly default?: Record<string, unknown> };

export async function loadFunctions<Kind extends Signature>(
  signatures: readonly Kind[],
): Promise<Loaded<Kind>[]> {
  const modules = new Map<string, Exports>();
  const loaded: Loaded<Kind>[] = [];
  for (const signature of signatures) {
    const { path } = signature.span.source;
    const exports = modules.get(path) ?? (await importFile(path));
    modules.set(path, exports);
    const body = exportOf(exports, signature.name);
    if (typeof body !== "function")
      throw new UdfcError(cannotLoad(relative(".", path), `it has no function ${signature.name}`));
    loaded.push({ signature, body: body as Body });
  }
  return loaded;
}

/**
 * For a thread of its own, whose environment it changes. The file is required if it can be, since
 * an imported CommonJS file loses its source map, and with it the lines of a call stack.
 */
export async function importExport({ span, name }: Signature): Promise<unknown> {
  const { path } = span.source;
  const configuration = nearestConfiguration(dirname(path));
  if (configuration) process.env.TSX_TSCONFIG_PATH = configuration;
  try {
    const loader = await import("tsx/cjs/api");
    return exportOf(loader.require(path, import.meta.url) as Exports, name);
  } catch {
    return exportOf(await importFile(path), name);
  }
}

/** Outside an ES module package the file is CommonJS, whose exports are the default one. */
function exportOf(exports: Exports, name: string): unknown {
  return exports[name] ?? exports.default?.[name];
}

async function importFile(path: string): Promise<Exports> {
  const options = { parentURL: import.meta.url, tsconfig: nearestConfiguration(dirname(path)) };
  try {
    return (await tsImport(pathToFileURL(path).href, options)) as Exports;
  } catch (thrown) {
    throw new UdfcError(cannotLoad(relative(".", path), String(thrown)));
  }
}

/** The one under which the file's types were checked, wherever udfc is run from. */
function nearestConfiguration(directory: string): string | false {
  const path = join(directory, "tsconfig.json");
  if (existsSync(path)) return path;
  return dirname(directory) !== directory && nearestConfiguration(dirname(directory));
}
