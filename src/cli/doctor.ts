import type { Command } from "commander";
import { examples } from "./options.js";
import { alignColumns, print, styled } from "./terminal.js";

export function addDoctorCommand(program: Command): void {
  program
    .command("doctor")
    .description("report on the toolchain, the cache and the configuration")
    .addHelpText("after", examples("udfc doctor"))
    .action(async () => {
      const { doctor } = await import("../commands/doctor.js");
      const findings = await doctor();
      const lines = alignColumns(findings.map(({ subject, detail }) => [subject, detail]));
      for (const [index, { ok }] of findings.entries()) {
        print(`${ok ? styled("ok   ", "good") : styled("error", "error")} ${lines[index]}`);
      }
      process.exitCode = findings.every(({ ok }) => ok) ? 0 : 1;
    });
}
