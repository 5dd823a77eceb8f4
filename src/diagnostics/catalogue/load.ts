// U0650 to U0699: loading rows into a table.
import { type Diagnostic, error } from "../diagnostic.js";

export function unknownTable(name: string, schema: string): Diagnostic {
  return error(
    "U0650",
    `there is no table \`${name}\` in \`${schema}\``,
    "make it first, since udfc never makes or alters a table; letter case counts",
  );
}

export function unknownColumn(name: string, known: readonly string[]): Diagnostic {
  return error(
    "U0651",
    `the table has no column \`${name}\` that can be written`,
    `choose from: ${known.join(", ")}`,
  );
}

export function unloadableColumn(name: string, type: string): Diagnostic {
  const help =
    type === "counter"
      ? "a counter can only be added to, with UPDATE"
      : "name the other columns with --columns";
  return error("U0652", `cannot load the column \`${name}\` of type ${type}`, help);
}

export function badValueInRow(row: number, column: string, reason: string): Diagnostic {
  return error("U0653", `row ${row}, column ${column}: ${reason}`);
}

export function rowRefused(row: number, failure: Diagnostic): Diagnostic {
  return { ...failure, message: `row ${row}: ${failure.message}` };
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
