// Flags for a data file whose form cannot be detected.
import { type Command, Option } from "commander";
import { DATA_FORMATS, DATE_ORDERS, DIALECTS, EPOCHS, type ReadOptions } from "../data/options.js";
import { wholeNumber } from "./options.js";

export function addReadOptions(command: Command): Command {
  const choice = (flags: string, description: string, choices: readonly string[]): Option =>
    new Option(flags, description).choices(choices);
  return command
    .addOption(choice("--format <format>", "the data file's format", DATA_FORMATS))
    .addOption(choice("--dialect <writer>", "CSV: whose backslash escapes it has", DIALECTS))
    .option("--encoding <name>", "its encoding, such as windows-1252")
    .option("--delimiter <character>", "CSV: what separates cells")
    .option("--quote <character>", "CSV: what quotes a cell")
    .option("--header", "CSV: the first row names the columns")
    .option("--no-header", "CSV: the first row is data")
    .option("--null-text <text>", "an unquoted cell that means NULL, such as NA")
    .addOption(new Option("--null <text>", "the same as --null-text").conflicts("nullText"))
    .option("--decimal-comma", "numbers are written as 1.234,5")
    .option("--no-decimal-comma", "numbers are written as 1,234.5")
    .addOption(choice("--date-order <order>", "how to read 01/02/2024", DATE_ORDERS))
    .addOption(choice("--epoch <unit>", "what a number counts in a column of dates", EPOCHS))
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--first-id <number>", ".npy, .fvecs: the first vector's number", wholeNumber);
}

export function readOptionsFrom(command: Command): ReadOptions {
  const flags = command.opts<ReadOptions & { null?: string }>();
  const { format, dialect, encoding, delimiter, quote, header } = flags;
  const { decimalComma, dateOrder, epoch, sheet, firstId, nullText = flags.null } = flags;
  const form = { format, dialect, encoding, delimiter, quote, header, sheet };
  return { ...form, nullText, decimalComma, dateOrder, epoch, firstId };
}
