import type { Command } from "commander";
import { types } from "../commands/types.js";
import type { TargetName } from "../targets/contract/target.js";
import { examples, targetOption } from "./options.js";
import { alignColumns, print, styled } from "./terminal.js";

export function addTypesCommand(program: Command): void {
  program
    .command("types")
    .description("print the database type of each TypeScript type")
    .addOption(targetOption("one database, in more detail"))
    .addHelpText("after", examples("udfc types", "udfc types --target singlestore"))
    .action(({ target }: { target?: TargetName }) => {
      const [headings = "", ...rows] = alignColumns(types(target));
      print([styled(headings, "bold"), ...rows].join("\n"));
    });
}
