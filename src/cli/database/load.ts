import { type Command, InvalidArgumentError, Option } from "commander";
import type { LoadOptions, LoadProgress } from "../../commands/load/index.js";
import type { VectorColumns } from "../../targets/contract/table.js";
import type { VectorElement } from "../../typemap/boundary.js";
import { examples, positiveInteger, wholeNumber } from "../options.js";
import { addReadOptions, readOptionsFrom } from "../read-options.js";
import { print, progress, report } from "../terminal.js";
import { addServerOptions, serverFrom } from "./server.js";

interface LoadFlags extends LoadOptions {
  readonly vector?: VectorColumns;
}

const PROGRESS_MILLISECONDS = 2000;

function addVector(text: string, vectors: VectorColumns = {}): VectorColumns {
  const [, name, length, element] =
    /^(.+?):([1-9]\d*)(?::(I8|I16|I32|I64|F32|F64))?$/i.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as in embedding:768:F32.");
  const vector = { length: Number(length), element: element?.toUpperCase() as VectorElement };
  return { ...vectors, [name]: vector };
}

function progressPrinter(): (now: LoadProgress) => void {
  let last = Date.now();
  return ({ rows, fraction }) => {
    if (Date.now() - last < PROGRESS_MILLISECONDS) return;
    last = Date.now();
    progress(`${rows} rows${fraction === undefined ? "" : ` (${Math.floor(fraction * 100)}%)`}`);
  };
}

function addS3Options(command: Command): void {
  command
    .option("--pipeline <name>", "S3: create and start a pipeline, instead of loading once")
    .option("--region <name>", "S3: the bucket's region (default: AWS_REGION)")
    .option("--endpoint-url <url>", "S3: a store that is not Amazon's")
    .option("--link <name>", "S3: the LINK that holds the configuration and credentials")
    .addOption(
      new Option("--line-end <kind>", "S3: how CSV lines end (default: lf)").choices([
        "lf",
        "crlf",
      ]),
    )
    .option("--escape <character>", "S3: what escapes a character in CSV (default: nothing)")
    .option("--hex-vectors", "S3: vectors in CSV are hex, not JSON arrays")
    .option("--dry-run", "S3: print the statements, and run nothing");
}

export function addLoadCommand(program: Command): void {
  const command = program
    .command("load")
    .description("fill a table from a CSV, TSV, JSON, JSON Lines or Parquet file")
    .argument("<source>", "a file, - for standard input, or s3://bucket/path")
    .requiredOption("--table <name>", "the table, which must exist")
    .option("--columns <names>", "the columns to fill, with commas between", (names) =>
      names.split(",").map((name) => name.trim()),
    )
    .option("--skip <rows>", "pass over this many rows, to resume a load", wholeNumber)
    .option("--concurrency <count>", "ScyllaDB: inserts at once (default: 64)", positiveInteger)
    .option("--vector <column:length[:type]>", "SingleStore: a blob that holds vectors", addVector)
    .option("--config <file>", "the configuration file (default: the nearest udfc.json)");
  addServerOptions(command);
  addReadOptions(command);
  addS3Options(command);
  command
    .addHelpText(
      "after",
      examples(
        "udfc load reviews.csv --url scylla://me@localhost/shop --table reviews",
        "udfc load vectors.parquet --env staging --table vectors --skip 40000",
        "udfc load s3://bucket/vectors.parquet --env staging --table vectors --dry-run",
      ),
    )
    .action(async (source: string, flags: LoadFlags) => {
      const server = serverFrom(command);
      const { load } = await import("../../commands/load/index.js");
      const { rows, statements } = await load({
        ...flags,
        ...server,
        ...readOptionsFrom(command),
        source,
        vectors: flags.vector,
        onProgress: progressPrinter(),
        onWarning: (warning) => report([warning]),
      });
      for (const statement of statements) print(`${statement};`);
      if (rows !== undefined) print(`Loaded ${rows === 1 ? "1 row" : `${rows} rows`}.`);
    });
}
