import type { Command } from "commander";
import type { Finding } from "../commands/doctor/index.js";
import { addServerOptions, serverFrom } from "./database/server.js";
import { addSettings, examples, settingsFrom } from "./options.js";
import { alignColumns, print, progress, styled } from "./terminal.js";

function isFatal({ ok, advice }: Finding): boolean {
  return !ok && advice === undefined;
}

function printFindings(findings: readonly Finding[]): void {
  const lines = alignColumns(findings.map(({ subject, detail }) => [subject, detail]));
  for (const [index, finding] of findings.entries()) {
    const failed = isFatal(finding) ? styled("error", "error") : styled("avoid", "warning");
    print(`${finding.ok ? styled("ok   ", "good") : failed} ${lines[index]}`);
    if (finding.advice !== undefined) print(`      = help: ${finding.advice}`);
  }
}

/** The first Ctrl-C lets the server be cleaned up. A second ends the process as usual. */
function untilInterrupted(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      progress("Cleaning up");
      controller.abort();
    });
  }
  return controller.signal;
}

export function addDoctorCommand(program: Command): void {
  const command = program
    .command("doctor")
    .description("report on the toolchain, the cache and the configuration, and try a server")
    .option("--config <file>", "the configuration file (default: the nearest udfc.json)");
  addServerOptions(addSettings(command, "statements"), "try which forms work on")
    .addHelpText("after", examples("udfc doctor", "udfc doctor --url scylla://me@localhost/shop"))
    .action(async ({ url, env, config }: { url?: string; env?: string; config?: string }) => {
      const { doctor } = await import("../commands/doctor/index.js");
      const server = (url ?? env) === undefined ? undefined : serverFrom(command);
      const signal = server && untilInterrupted();
      const settings = settingsFrom(command);
      const findings = await doctor({ ...server, config, settings, signal, onProgress: progress });
      printFindings(findings);
      if (signal?.aborted) process.exitCode = 130;
      else process.exitCode = findings.some(isFatal) ? 1 : 0;
    });
}
