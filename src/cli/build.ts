import { type Command, CommanderError } from "commander";
import type { BuildResult } from "../commands/build.js";
import { type Diagnostic, inSourceOrder } from "../diagnostics/diagnostic.js";
import { displayPath, plainDiagnostic } from "../diagnostics/render.js";
import type { TargetName } from "../targets/contract/target.js";
import { startOptimiser } from "../toolchain/optimise.js";
import { addSettings, addTargetOptions, examples, settingsFrom, targetOption } from "./options.js";
import { alignColumns, explain, print, printJson, progress, report, styled } from "./terminal.js";

interface Flags {
  readonly target?: TargetName;
  readonly out?: string;
  readonly config?: string;
  readonly watch?: boolean;
  readonly json?: boolean;
}

function describeSize(bytes: number): string {
  return bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`;
}

function printSummary({ functions, out, target }: BuildResult): void {
  const rows = functions.map(({ signature, modules }) => {
    if (modules.length === 0) return ["remote", "", signature];
    const bytes = modules.reduce((total, module) => total + module.bytes, 0);
    const pages = Math.max(...modules.map((module) => module.pages));
    const form = modules.some(({ general }) => general) ? "  (general form)" : "";
    return [describeSize(bytes).padStart("100.0 kB".length), `${pages} pages`, signature + form];
  });
  for (const line of alignColumns(rows)) print(line);
  print(`${styled("Built", "good")} for ${target} in ${displayPath(out)}`);
}

async function chooseTargets(command: Command): Promise<TargetName[]> {
  const { target, config, out } = command.opts<Flags>();
  if (target) return [target];
  const { configuredTargets, loadConfiguration } = await import("../config/index.js");
  const targets = configuredTargets(await loadConfiguration(config));
  if (targets.length === 0) {
    command.error(
      "error: give --target scylla or --target singlestore, or list `targets` in udfc.json",
    );
  }
  if (targets.length > 1 && out !== undefined) command.error("error: --out needs one --target");
  return targets;
}

async function buildAll(
  files: readonly string[],
  command: Command,
  onRead?: (path: string) => void,
): Promise<void> {
  const { target: typed, out, json } = command.opts<Flags>();
  const settings = settingsFrom(command, typed);
  const builds: BuildResult[] = [];
  const found: Diagnostic[] = [];
  try {
    for (const target of await chooseTargets(command)) {
      const { build } = await import("../commands/build.js");
      const options = { ...settings, files, target, out };
      const result = await build({
        ...options,
        onRead,
        onStart: startOptimiser,
        onProgress: progress,
      });
      builds.push(result);
      found.push(...result.warnings);
      if (!json) printSummary(result);
    }
  } catch (cause) {
    if (cause instanceof CommanderError) throw cause;
    found.push(...explain(cause));
  }
  const diagnostics = inSourceOrder(found);
  const ok = diagnostics.every(({ severity }) => severity !== "error");
  process.exitCode = ok ? 0 : 1;
  if (!json) return report(diagnostics);
  printJson({
    ok,
    builds: builds.map(({ target, out: folder, functions }) => ({
      target,
      out: folder,
      functions,
    })),
    diagnostics: diagnostics.map(plainDiagnostic),
  });
}

export function addBuildCommand(program: Command): void {
  const command = program
    .command("build")
    .description("compile functions to Wasm, and write the statements that create them")
    .argument("[files...]", "files or folders (default: `sources` in udfc.json)")
    .addOption(targetOption("the database (default: each of `targets` in udfc.json)"))
    .option("-o, --out <folder>", "where to write (default: build/<target>)")
    .option("-w, --watch", "build again whenever a source changes")
    .option("--json", "print the result and the diagnostics as one line of JSON");
  addSettings(addTargetOptions(command), "output")
    .addHelpText(
      "after",
      examples(
        "udfc build udfs.ts --target scylla --keyspace shop",
        "udfc build udfs/ --target singlestore --out sql",
        "udfc build --watch",
      ),
    )
    .action(async (files: string[], flags: Flags) => {
      if (!flags.watch) return buildAll(files, command);
      const { watch } = await import("../workspace/watch.js");
      await watch(async (onRead) => {
        await buildAll(files, command, onRead);
        progress("Watching for changes. Press Ctrl+C to stop.");
      });
    });
}
