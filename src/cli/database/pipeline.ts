import { Argument, type Command } from "commander";
import type { PipelineOptions } from "../../commands/pipeline.js";
import { examples } from "../options.js";
import { print } from "../terminal.js";
import { addServerOptions, serverFrom } from "./server.js";
import { configOption, counted, printStatements } from "./table-options.js";

export function addPipelineCommand(program: Command): void {
  const command = program
    .command("pipeline")
    .description("start, stop or drop a SingleStore pipeline that `load --pipeline` made")
    .addArgument(new Argument("<action>").choices(["start", "stop", "drop"]))
    .argument("<name>", "the pipeline")
    .option("--foreground", "start: run it once, and wait for its rows or its error")
    .option("--dry-run", "print the statement, and run nothing")
    .addOption(configOption());
  addServerOptions(command)
    .addHelpText(
      "after",
      examples(
        "udfc pipeline start orders --env staging --foreground",
        "udfc pipeline drop orders --env staging",
      ),
    )
    .action(async (action: PipelineOptions["action"], name: string, flags: PipelineOptions) => {
      const server = serverFrom(command);
      const { pipeline } = await import("../../commands/pipeline.js");
      const { rows, statements } = await pipeline({ ...flags, ...server, action, name });
      printStatements(statements);
      if (rows !== undefined) print(`Loaded ${counted(rows, "row")}.`);
    });
}
