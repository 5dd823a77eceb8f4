import type { Command } from "commander";
import type { PullOptions } from "../../commands/pull/index.js";
import { displayPath } from "../../diagnostics/render.js";
import { examples } from "../options.js";
import { print, report } from "../terminal.js";
import { addServerOptions, serverFrom } from "./server.js";
import { configOption, counted, nameList } from "./table-options.js";

export function addPullCommand(program: Command): void {
  const command = program
    .command("pull")
    .description("write TypeScript types for a database's tables and user-defined types")
    .option("-o, --out <file>", "where (default: udfs/schema.ts, or schema.ts without that folder)")
    .option("--tables <names>", "only these tables, with commas between", nameList)
    .option("--check", "write nothing, and fail if the file is stale")
    .addOption(configOption());
  addServerOptions(command)
    .addHelpText(
      "after",
      examples("udfc pull --url scylla://me@localhost/shop", "udfc pull --env staging --check"),
    )
    .action(async (flags: PullOptions) => {
      const server = serverFrom(command);
      const { pull } = await import("../../commands/pull/index.js");
      const result = await pull({ ...flags, ...server, onWarning: (warning) => report([warning]) });
      const content = `${counted(result.tables, "table")} and ${counted(result.types, "type")}`;
      const path = displayPath(result.path);
      print(
        result.changed ? `Wrote ${content} to ${path}.` : `${path} is up to date, with ${content}.`,
      );
    });
}
