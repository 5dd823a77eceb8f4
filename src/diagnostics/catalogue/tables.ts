// U0670 to U0699: reading a database's tables and their types.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export interface Mismatch {
  readonly column: string;
  readonly declared: string;
  readonly parameter: string;
  /** The parameter's type in the database. */
  readonly wanted: string;
}

function describe({ column, declared, parameter, wanted }: Mismatch): string {
  return `the column \`${column}\` is ${declared}, but the parameter \`${parameter}\` is ${wanted}`;
}

export function columnRefused(mismatch: Mismatch, reason: string, fix: string): Diagnostic {
  return error("U0670", `${describe(mismatch)}, and ${reason}`, fix);
}

export function columnNarrowed(mismatch: Mismatch, fix: string): Diagnostic {
  return warning("U0671", `${describe(mismatch)}, which cannot hold all its values`, fix);
}

export function typeAltered(name: string, server: string, source: string): Diagnostic {
  return error(
    "U0672",
    `the type \`${name}\` is ${server} on the server, but ${source} in the source`,
    "run `udfc pull` again, use its types, and deploy again",
  );
}

export function typeNotFrozen(column: string): Diagnostic {
  return warning(
    "U0673",
    `the column \`${column}\` is not frozen, and the server is likely to refuse it as an argument`,
    `take its fields as parameters, and pass each as \`${column}.field\``,
  );
}

export function zoneOfArgument(column: string): Diagnostic {
  return warning(
    "U0674",
    `the server passes the TIMESTAMP \`${column}\` in its own time zone, which the function takes for UTC`,
    "convert it in the query with `CONVERT_TZ`, or use a DATETIME column",
  );
}

/** The row's place is added to it. */
export function unusableValue(reason: string): Diagnostic {
  return error("U0675", reason);
}

export function wrongColumnCount(signature: string, given: number): Diagnostic {
  return error(
    "U0676",
    `${given === 1 ? "1 column was" : `${given} columns were`} given to ${signature}`,
    "name one for each parameter with `--columns`",
  );
}

export const ROWS_FAILED = "U0677";

export function rowsFailed(failed: number, all: number, shown: number): Diagnostic {
  const rest = failed > shown ? `, of which the first ${shown} are shown` : "";
  return error(
    ROWS_FAILED,
    `${failed} of ${all} rows failed${rest}; on the server, one fails the query`,
  );
}

export function badTableOption(message: string, help?: string): Diagnostic {
  return error("U0678", message, help);
}

export function leftOutOfTypes(what: string, reason: string): Diagnostic {
  return warning("U0679", `${what} is left out, since ${reason}`);
}

export function staleTypes(path: string, difference: string): Diagnostic {
  return error("U0680", `${path} does not match the server: ${difference}`, "run `udfc pull`");
}

export function notPulled(path: string): Diagnostic {
  return error(
    "U0681",
    `${path} was not written by \`udfc pull\``,
    "name another file with `--out`",
  );
}

export function documentIsNull(column: string): Diagnostic {
  return warning(
    "U0682",
    `the column \`${column}\` holds the JSON value null, which loads back from this format as NULL`,
    "Parquet keeps the two apart",
  );
}

export function exportHasBackslashes(): Diagnostic {
  return warning(
    "U0683",
    "the text has backslashes that could be taken for escapes",
    "read it back with `--dialect csv`",
  );
}
