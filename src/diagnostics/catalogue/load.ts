// U0650 to U0669: loading rows into a table.
import { type Diagnostic, error } from "../diagnostic.js";
import { describePlace, type Place } from "./data.js";

export const UNKNOWN_TABLE = "U0650";
const BAD_VALUE = "U0653";

export function unknownTable(name: string, schema: string): Diagnostic {
  return error(
    UNKNOWN_TABLE,
    `there is no table \`${name}\` in \`${schema}\``,
    "letter case counts, and udfc never makes or alters a table",
  );
}

export function unknownColumn(
  name: string,
  known: readonly string[],
  advice = "choose from",
): Diagnostic {
  return error("U0651", `the table has no column \`${name}\``, `${advice}: ${known.join(", ")}`);
}

export function unloadableColumn(name: string, type: string): Diagnostic {
  const help =
    type === "counter"
      ? "a counter can only be added to, with UPDATE"
      : "name the other columns with --columns";
  return error("U0652", `udfc cannot handle the column \`${name}\` of type ${type}`, help);
}

/** `rowRefused` says which row. */
export function badValueInRow(column: string, reason: string): Diagnostic {
  return error(BAD_VALUE, `column ${column}: ${reason}`);
}

export function rowRefused(
  place: Place | { readonly row: number },
  failure: Diagnostic,
): Diagnostic {
  const where = "file" in place ? describePlace(place) : `row ${place.row}`;
  return {
    ...failure,
    message: `${where}${failure.code === BAD_VALUE ? "," : ":"} ${failure.message}`,
  };
}

export function withCreateTable(failure: Diagnostic, statement: string, rows: number): Diagnostic {
  const help = `${failure.help}; this one fits the ${rows} rows that were read:`;
  return { ...failure, help: `${help}\n${statement};` };
}

export function rowsWouldFail(bad: number, all: number, shown: number): Diagnostic {
  const rest = bad > shown ? `, of which the first ${shown} are shown` : "";
  return error(
    "U0655",
    `${bad} of ${all} rows would not go in${rest}; nothing was written`,
    "mend them, or set them aside with `--rejects FILE`",
  );
}

export function badLoadOption(message: string, help?: string): Diagnostic {
  return error("U0654", message, help);
}

export function defaultsNeedColumns(failure: Diagnostic, names: readonly string[]): Diagnostic {
  const advice = `to leave ${names.join(", ")} to the table's defaults, list the others with --columns`;
  return { ...failure, help: failure.help ? `${failure.help}; ${advice}` : advice };
}

export function loadStopped(
  failure: Diagnostic,
  rows: { readonly loaded: number; readonly through: number; readonly doubtfulThrough?: number },
): Diagnostic {
  const { loaded, through, doubtfulThrough } = rows;
  if (through === 0 && doubtfulThrough === undefined) return failure;
  const count = loaded === 1 ? "1 row" : `${loaded} rows`;
  const message =
    doubtfulThrough === undefined
      ? `${count} went in; resume with --skip ${through}`
      : `${count} went in, and rows ${through + 1} to ${doubtfulThrough} may have too; ` +
        `resume with --skip ${doubtfulThrough} if the table has them, or else with --skip ${through}`;
  return { ...failure, notes: [...(failure.notes ?? []), { message }] };
}
