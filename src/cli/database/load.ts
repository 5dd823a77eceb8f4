import { type Command, Option } from "commander";
import type { LoadOptions } from "../../commands/load/index.js";
import type { VectorColumns } from "../../targets/contract/table.js";
import { examples, positiveInteger, wholeNumber } from "../options.js";
import { addReadOptions, readOptionsFrom } from "../read-options.js";
import { print, report } from "../terminal.js";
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

interface LoadFlags extends LoadOptions {
  readonly vector?: VectorColumns;
}

function addPipelineOptions(command: Command): void {
  const lineEnd = new Option("--line-end <kind>", "S3: how CSV lines end (default: lf)");
  command
    .option("--pipeline <name>", "S3: create and start a pipeline, instead of loading once")
    .option("--replace", "S3: replace the pipeline of that name, which keeps its place")
    .option("--foreground", "S3: run the pipeline once, and wait for its rows or its error")
    .addOption(lineEnd.choices(["lf", "crlf"]))
    .option("--escape <character>", "S3: what escapes a character in CSV (default: nothing)")
    .option("--hex-vectors", "S3: vectors in CSV are hex, not JSON arrays");
}

async function loadSource(source: string, flags: LoadFlags, command: Command): Promise<void> {
  const server = serverFrom(command);
  const { load } = await import("../../commands/load/index.js");
  const { rows, checked, rejected, statements } = await load({
    ...flags,
    ...server,
    ...readOptionsFrom(command),
    source,
    vectors: flags.vector,
    onProgress: progressPrinter(),
    onWarning: (warning) => report([warning]),
  });
  printStatements(statements);
  if (rows !== undefined) print(`Loaded ${counted(rows, "row")}.`);
  if (checked !== undefined)
    print(`${counted(checked, "row")} would go in. Nothing was written to the table.`);
  if (rejected) print(`Set ${counted(rejected, "row")} aside in ${flags.rejects}.`);
}

export function addLoadCommand(program: Command): void {
  const command = program
    .command("load")
    .description("fill a table from a data file")
    .argument("<source>", "a file, a folder of parts, - for standard input, or s3://bucket/path")
    .requiredOption("--table <name>", "the table, which must exist")
    .option("--columns <names>", "the columns to fill, with commas between", nameList)
    .option("--dry-run", "check the whole file and write nothing; for S3, print the statements")
    .option("--rejects <file>", "set bad rows aside in this file, and go on")
    .option("--skip <rows>", "pass over this many rows, to resume a load", wholeNumber)
    .option("--concurrency <count>", "ScyllaDB: inserts at once (default: 64)", positiveInteger)
    .addOption(vectorOption())
    .addOption(configOption());
  addPipelineOptions(addS3Options(addReadOptions(addServerOptions(command))));
  command
    .addHelpText(
      "after",
      examples(
        "udfc load reviews.csv --url scylla://me@localhost/shop --table reviews",
        "udfc load dump.tsv --env staging --table orders --dialect mysql --rejects bad.csv",
        "udfc load s3://bucket/vectors.parquet --env staging --table vectors --dry-run",
      ),
    )
    .action(loadSource);
}
