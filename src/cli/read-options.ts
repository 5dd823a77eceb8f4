// Flags for a data file whose form cannot be detected.
import { type Command, Option } from "commander";
import { DATA_FORMATS, type ReadOptions } from "../data/options.js";

export function addReadOptions(command: Command): Command {
  return command
    .addOption(new Option("--format <format>", "the data file's format").choices(DATA_FORMATS))
    .option("--encoding <name>", "its encoding, such as windows-1252")
    .option("--delimiter <character>", "CSV: what separates cells")
    .option("--quote <character>", "CSV: what quotes a cell")
    .option("--header", "CSV: the first row names the columns")
    .option("--no-header", "CSV: the first row is data")
    .option("--null <text>", "CSV: an unquoted cell that means NULL, such as NA")
    .option("--decimal-comma", "CSV: numbers are written as 1,5");
}

export function readOptionsFrom(command: Command): ReadOptions {
  const { format, encoding, delimiter, quote, header, decimalComma } = command.opts<ReadOptions>();
  const nullText = command.opts<{ null?: string }>().null;
  return { format, encoding, delimiter, quote, header, nullText, decimalComma };
}
