import { type Command, Option } from "commander";
import { examples } from "../options.js";
import { addProjectOptions, printOutcome, projectFrom, SHOW_PLAN } from "./plan.js";

interface DropFlags {
  readonly function?: readonly string[];
  readonly all?: boolean;
  readonly types?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

export function addDropCommand(program: Command): void {
  const command = program
    .command("drop")
    .description("remove the source's functions from a server")
    .option("--function <names...>", "only these, by their database names; needs no source")
    .addOption(new Option("--all", "all that udfc made; needs no source").conflicts("function"))
    .option("--types", "ScyllaDB: also the source's types, where nothing else uses them")
    .option("--force", "also functions of those names that udfc did not make")
    .option("--dry-run", "show the plan, and change nothing");
  addProjectOptions(command)
    .addHelpText(
      "after",
      examples(
        "udfc drop udfs.ts --url scylla://me@localhost/shop --types",
        "udfc drop --env staging --function word_count",
      ),
    )
    .action(async () => {
      const { function: names, all, types, force, dryRun } = command.opts<DropFlags>();
      const options = { ...projectFrom(command), ...SHOW_PLAN, types, force, dryRun };
      const { drop } = await import("../../commands/deploy/index.js");
      printOutcome(await drop({ ...options, functions: all ? "all" : names }), dryRun);
    });
}
