import type { Command } from "commander";
import type { Status } from "../../commands/deploy/index.js";
import { examples } from "../options.js";
import { alignColumns, print, printJson } from "../terminal.js";
import { addProjectOptions, projectFrom } from "./plan.js";

function printStatus({ server, functions, leftovers }: Status): void {
  print(`Functions on ${server}`);
  const rows = [
    ...functions.map(({ state, name, differences }) =>
      differences.length > 0 ? [`  ${state}`, name, differences.join("; ")] : [`  ${state}`, name],
    ),
    ...leftovers.map((name) => ["  leftover", name]),
  ];
  alignColumns(rows).forEach(print);
}

export function addStatusCommand(program: Command): void {
  const command = program
    .command("status")
    .description("compare a server with the source; exit with 1 unless all is current")
    .option("--json", "print the result as JSON");
  addProjectOptions(command)
    .addHelpText(
      "after",
      examples("udfc status --url scylla://me@localhost/shop", "udfc status --env staging --json"),
    )
    .action(async () => {
      const options = projectFrom(command);
      const { status } = await import("../../commands/deploy/index.js");
      const result = await status(options);
      if (command.opts<{ json?: boolean }>().json) printJson(result);
      else printStatus(result);
      if (!result.current) process.exitCode = 1;
    });
}
