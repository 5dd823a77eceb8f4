// Which function is tried, and on which rows.
import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import type { RowOptions } from "../workspace/rows.js";
import { addServerOptions, serverFrom } from "./database/server.js";
import { nameList } from "./database/table-options.js";
import { positiveInteger } from "./options.js";
import { addReadOptions, readOptionsFrom } from "./read-options.js";
import { progress, report } from "./terminal.js";

interface Flags {
  readonly rows?: string;
  readonly table?: string;
  readonly columns?: string[];
  readonly limit?: number;
}

export interface Trial extends RowOptions {
  readonly files: readonly string[];
  readonly function: string;
  /** Says what to run on the server, if the rows came from it. */
  readonly finish: () => void;
}

const ONLY_FOR_TABLES = ["columns", "limit", "url", "env"];

export function addRowOptions(command: Command): Command {
  command
    .usage("[options] [file] <function> [arguments...]")
    .argument("[file]", "the source file (default: search the project's sources)")
    .argument("[function]", "its TypeScript name or its database name")
    .argument("[arguments...]", "each as JSON; bare text will do for a string")
    .option("--rows <file>", "call it for each row of a data file; - is standard input")
    .addOption(
      new Option("--table <name>", "or for each row of a server's table").conflicts("rows"),
    )
    .option("--columns <names>", "a column for each parameter (default: by name)", nameList)
    .option("--limit <rows>", "read no more of the table than this", positiveInteger);
  return addServerOptions(addReadOptions(command));
}

/** A function's name has no dot or slash. A folder's name is a path if a function's follows it. */
function startsWithPath([first = "", second = ""]: readonly string[]): boolean {
  return /[./\\]/.test(first) || (/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(second) && existsSync(first));
}

export function trialFrom(command: Command): Trial {
  const words = [...command.args];
  const files = startsWithPath(words) ? words.splice(0, 1) : [];
  const [name = command.error("error: missing required argument 'function'"), ...texts] = words;
  const { rows, table, columns, limit } = command.opts<Flags>();
  if ((rows ?? table) !== undefined && texts.length > 0) {
    command.error(
      `error: give arguments or ${rows === undefined ? "--table" : "--rows"}, not both`,
    );
  }
  const stray = ONLY_FOR_TABLES.find((key) => table === undefined && command.getOptionValue(key));
  if (stray) command.error(`error: --${stray} goes with --table`);
  let query: string | undefined;
  const onFit = (fit: { columns: readonly string[]; select: string }): void => {
    progress(`The server would take (${fit.columns.join(", ")}) as the arguments of ${name}.`);
    query = fit.select;
  };
  return {
    files,
    function: name,
    arguments: texts,
    rows,
    table:
      table === undefined
        ? undefined
        : { ...serverFrom(command), name: table, columns, limit, onFit },
    read: readOptionsFrom(command),
    onWarning: (warning) => report([warning]),
    finish: () => query && progress(`After \`udfc deploy\`, run:\n  ${query};`),
  };
}
