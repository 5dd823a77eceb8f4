// Flags that say on which rows a function is tried.
import type { Command } from "commander";
import type { RowOptions } from "../workspace/rows.js";
import { addReadOptions, readOptionsFrom } from "./read-options.js";
import { report } from "./terminal.js";

export function addRowOptions(command: Command): Command {
  command.option("--rows <file>", "call it for each row of a data file; - is standard input");
  return addReadOptions(command);
}

/** `texts` are the arguments of one call, which stand in place of rows. */
export function rowOptionsFrom(command: Command, texts: readonly string[]): RowOptions {
  const { rows } = command.opts<{ rows?: string }>();
  if (rows !== undefined && texts.length > 0) {
    command.error("error: give arguments or --rows, not both");
  }
  return {
    arguments: texts,
    rows,
    read: readOptionsFrom(command),
    onWarning: (warning) => report([warning]),
  };
}
