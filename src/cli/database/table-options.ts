// Flags that the commands which fill and read tables share.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { VectorColumns } from "../../targets/contract/table.js";
import type { VectorElement } from "../../typemap/boundary.js";
import { print, progress } from "../terminal.js";

const PROGRESS_MILLISECONDS = 2000;

export function nameList(names: string): string[] {
  return names.split(",").map((name) => name.trim());
}

function addVector(text: string, vectors: VectorColumns = {}): VectorColumns {
  const [, name, length, element] =
    /^(.+?):([1-9]\d*)(?::(I8|I16|I32|I64|F32|F64))?$/i.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as in embedding:768:F32.");
  const vector = { length: Number(length), element: element?.toUpperCase() as VectorElement };
  return { ...vectors, [name]: vector };
}

export function vectorOption(): Option {
  const description = "SingleStore: a blob that holds vectors";
  return new Option("--vector <column:length[:type]>", description).argParser(addVector);
}

export function configOption(): Option {
  return new Option("--config <file>", "the configuration file (default: the nearest udfc.json)");
}

export function addS3Options(command: Command): Command {
  return command
    .option("--region <name>", "S3: the bucket's region (default: AWS_REGION)")
    .option("--endpoint-url <url>", "S3: a store that is not Amazon's")
    .option("--link <name>", "S3: the LINK that holds the configuration and credentials");
}

export function progressPrinter(): (now: {
  readonly rows: number;
  readonly fraction?: number | undefined;
}) => void {
  let last = Date.now();
  return ({ rows, fraction }) => {
    if (Date.now() - last < PROGRESS_MILLISECONDS) return;
    last = Date.now();
    progress(`${rows} rows${fraction === undefined ? "" : ` (${Math.floor(fraction * 100)}%)`}`);
  };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function printStatements(statements: readonly string[]): void {
  for (const statement of statements) print(`${statement};`);
}
