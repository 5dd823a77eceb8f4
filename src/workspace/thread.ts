import { createRequire } from "node:module";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker, type WorkerOptions } from "node:worker_threads";

/** Runs the module `name`, which lies beside the one at `sibling`, on a thread of its own. */
export function startThread(name: string, sibling: string, options: WorkerOptions): Worker {
  const extension = extname(sibling);
  const main = new URL(name + extension, sibling);
  if (extension !== ".ts") return new Worker(main, options);
  // A checkout runs from its TypeScript, and a thread does not inherit the loader.
  const loader = pathToFileURL(createRequire(sibling).resolve("tsx/esm/api")).href;
  const [api, entry] = [loader.replace(/\.cjs$/, ".mjs"), main.href].map((url) =>
    JSON.stringify(url),
  );
  const program = `import(${api}).then(({ register }) => register()).then(() => import(${entry}))`;
  return new Worker(program, { ...options, eval: true, execArgv: [] });
}
