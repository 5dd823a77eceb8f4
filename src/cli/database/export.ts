import { type Command, Option } from "commander";
import type { ExportOptions } from "../../commands/export.js";
import type { VectorColumns } from "../../targets/contract/table.js";
import { examples, positiveInteger } from "../options.js";
import { print, progress, report } from "../terminal.js";
import { addServerOptions, serverFrom } from "./server.js";
import {
  addS3Options,
  configOption,
  counted,
  nameList,
  printStatements,
  progressPrinter,
  vectorOption,
} from "./table-options.js";

interface ExportFlags extends ExportOptions {
  readonly vector?: VectorColumns;
}

async function exportTo(destination: string, flags: ExportFlags, command: Command): Promise<void> {
  const server = serverFrom(command);
  const { exportTable } = await import("../../commands/export.js");
  const { rows, statements } = await exportTable({
    ...flags,
    ...server,
    destination,
    vectors: flags.vector,
    onProgress: progressPrinter(),
    onWarning: (warning) => report([warning]),
  });
  printStatements(statements);
  if (rows !== undefined)
    (destination === "-" ? progress : print)(`Exported ${counted(rows, "row")}.`);
}

export function addExportCommand(program: Command): void {
  const format = new Option("--format <format>", "where the name does not show it");
  const vectors = new Option("--vector-format <form>", "default: binary in Parquet, else json");
  const command = program
    .command("export")
    .description("write a table to a Parquet, CSV, TSV or JSON Lines file")
    .argument("<destination>", "a file, - for standard output, or s3://bucket/path")
    .requiredOption("--table <name>", "the table")
    .option("--columns <names>", "the columns to write, with commas between", nameList)
    .option("--limit <rows>", "write no more rows than this", positiveInteger)
    .addOption(format.choices(["parquet", "csv", "tsv", "jsonl"]))
    .addOption(vectors.choices(["binary", "hex", "json"]))
    .addOption(vectorOption())
    .addOption(configOption());
  addS3Options(addServerOptions(command))
    .option("--dry-run", "S3: print the statement, and run nothing")
    .addHelpText(
      "after",
      examples(
        "udfc export reviews.parquet --url scylla://me@localhost/shop --table reviews",
        "udfc export vectors.csv --env staging --table vectors --vector-format hex",
        "udfc export s3://bucket/vectors.parquet --env staging --table vectors --dry-run",
      ),
    )
    .action(exportTo);
}
