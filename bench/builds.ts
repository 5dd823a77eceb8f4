// How long the commands take, from start to exit, beside their peers.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packageRoot } from "../src/package-root.js";
import { run } from "../src/toolchain/process.js";
import { buildRustPeer } from "./contestants.js";
import { table, withSpread } from "./statistics.js";

const ROUNDS = 5;
const WIT =
  "package bench:join;\nworld join { export join0: func(words: list<string>) -> string; }\n";

let edits = Date.now();

/** Each text is new, so that no cache has it. */
function functions(count: number): string {
  const one = (index: number): string =>
    `/** @udf */\nexport function join${index}(words: string[]): string {\n  return words.join(",${edits++}");\n}\n`;
  return Array.from({ length: count }, (_, index) => one(index)).join("\n");
}

/** One function that reaches this many others. */
function longSource(helpers: number): string {
  const helper = (index: number): string =>
    `function step${index}(text: string): string {\n  return text.length % ${index + 2} === 0 ? text.slice(1) : text + "${edits++}";\n}\n`;
  const indexes = Array.from({ length: helpers }, (_, index) => index);
  const calls = indexes.map((index) => `  text = step${index}(text);\n`).join("");
  return `${indexes.map(helper).join("")}/** @udf */\nexport function all(text: string): string {\n${calls}  return text;\n}\n`;
}

/** Starts `build --watch` in a folder of its own, and gives a way to change a function and wait for it. */
async function startWatching(directory: string): Promise<{ edit(): Promise<void>; stop(): void }> {
  const write = (): void => writeFileSync(join(directory, "udfs.ts"), functions(1));
  mkdirSync(directory);
  write();
  const parameters = [join(packageRoot, "bin/udfc.js"), "build", "--watch", "--target", "scylla"];
  const child = spawn(process.execPath, parameters, {
    cwd: directory,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  const built = async (): Promise<void> => {
    for (let line = await lines.next(); !line.done; line = await lines.next())
      if (line.value.startsWith("Watching")) return;
    throw new Error("the watcher has stopped");
  };
  await built();
  return { edit: () => (write(), built()), stop: () => void child.kill() };
}

export async function timeBuilds(): Promise<string> {
  const directory = mkdtempSync(join(tmpdir(), "udfc-bench-"));
  const node = (script: string, ...words: string[]): Promise<string> =>
    run(process.execPath, [join(packageRoot, script), ...words], { directory });
  const build = (source?: string): Promise<string> => {
    if (source) writeFileSync(join(directory, "udfs.ts"), source);
    return node("bin/udfc.js", "build", "udfs.ts", "--target", "scylla");
  };
  const watcher = await startWatching(join(directory, "watched"));
  const call = (): Promise<string> => node("bin/udfc.js", "run", "steady.ts", "join0", '["a","b"]');
  writeFileSync(join(directory, "steady.ts"), functions(1));
  await call();
  const jobs: Record<string, () => Promise<unknown>> = {
    "udfc, one changed function": () => build(functions(1)),
    "udfc, nothing changed": () => build(),
    "`udfc run`, nothing changed": call,
    "udfc, one changed function under `--watch`": watcher.edit,
    "Node, running nothing": () => run(process.execPath, ["--eval", ""]),
    "`jco componentize --backend qjs`": () =>
      node(
        "node_modules/@bytecodealliance/jco/dist/jco.js",
        "componentize",
        "udfs.ts",
        "--wit",
        "join.wit",
        "--backend",
        "qjs",
        "-o",
        "join.wasm",
      ),
    "`scylla-udf` with wasm-opt, crates built already": async () =>
      buildRustPeer("scylla-peer", "join_with_commas", edits++),
    "udfc, 30 changed functions": () => build(functions(30)),
    "udfc, a function with 30 helpers": () => build(longSource(30)),
    "udfc, a function with 300 helpers": () => build(longSource(300)),
  };
  writeFileSync(join(directory, "join.wit"), WIT);
  const seconds = Object.keys(jobs).map((): number[] => []);
  try {
    for (let round = 0; round < ROUNDS; round++) {
      console.error(`Timing builds, round ${round + 1} of ${ROUNDS}`);
      for (const [index, job] of Object.values(jobs).entries()) {
        const start = performance.now();
        await job();
        seconds[index]?.push((performance.now() - start) / 1000);
      }
    }
  } finally {
    watcher.stop();
    rmSync(directory, { recursive: true, force: true });
  }
  const rows = Object.keys(jobs).map((name, index) => [name, withSpread(seconds[index] ?? [])]);
  return table(["Build", "Seconds"], rows);
}
