import type { Command } from "commander";
import { plainDiagnostic } from "../diagnostics/render.js";
import type { TargetName } from "../targets/contract/target.js";
import { addTargetOptions, examples, settingsFrom, targetOption } from "./options.js";
import { print, printJson, report } from "./terminal.js";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("report errors and print signatures, without Rust")
    .argument("[files...]", "files or folders (default: `sources` in udfc.json)")
    .addOption(targetOption("the database (default: `targets` in udfc.json, or either)"))
    .option("--json", "print the signatures and the diagnostics as one line of JSON");
  addTargetOptions(command)
    .addHelpText("after", examples("udfc check udfs.ts", "udfc check --target scylla --json"))
    .action(async (files: string[], { target, json }: { target?: TargetName; json?: boolean }) => {
      const settings = settingsFrom(command, target);
      const { check } = await import("../commands/check.js");
      const { ok, functions, diagnostics } = await check({ ...settings, files, target });
      process.exitCode = ok ? 0 : 1;
      if (json) return printJson({ ok, functions, diagnostics: diagnostics.map(plainDiagnostic) });
      for (const { signature } of functions) print(signature);
      report(diagnostics);
    });
}
