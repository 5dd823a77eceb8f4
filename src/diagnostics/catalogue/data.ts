// U07xx: reading data files.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export interface Place {
  readonly file: string;
  readonly row?: number;
  readonly line?: number;
}

export function describePlace({ file, row, line }: Place): string {
  if (row === undefined) return line === undefined ? file : `${file}, line ${line}`;
  return `${file}, row ${row}${line === undefined || line === row ? "" : ` (line ${line})`}`;
}

function list(names: readonly string[]): string {
  const shown = names.slice(0, 20).map((name) => JSON.stringify(name.slice(0, 60)));
  return shown.join(", ") + (names.length > shown.length ? ", ..." : "");
}

export function unreadableFile(file: string, reason: string): Diagnostic {
  return error("U0701", `cannot read ${file}: ${reason}`);
}

export function unsupportedFormat(file: string, what: string): Diagnostic {
  return error(
    "U0702",
    `${file} is ${what}`,
    "save it as CSV, TSV, JSON, JSON Lines, Parquet, Avro or .xlsx",
  );
}

export function badReadOption(message: string): Diagnostic {
  return error("U0703", message);
}

export function wrongEncoding(place: Place, encoding: string, near?: string): Diagnostic {
  return error(
    "U0704",
    `${describePlace(place)}: the text is not valid ${encoding}${near ? `, at "${near}"` : ""}`,
    "name the file's encoding, such as `--encoding windows-1252`, or save it as UTF-8",
  );
}

export function malformedFile(place: Place, reason: string, help?: string): Diagnostic {
  return error("U0705", `${describePlace(place)}: ${reason}`, help);
}

export function missingColumns(
  place: Place,
  missing: readonly string[],
  found: readonly string[],
  help?: string,
): Diagnostic {
  const message = `${describePlace(place)}: no column is named ${list(missing)}; found ${list(found)}`;
  return error("U0706", message, help);
}

export function repeatedColumn(place: Place, names: readonly string[]): Diagnostic {
  return error(
    "U0707",
    `${describePlace(place)}: ${list(names)} name the same column`,
    "rename one",
  );
}

export function wrongWidth(
  place: Place,
  found: number,
  expected: readonly string[],
  help?: string,
): Diagnostic {
  const counts = `expected ${expected.length} (${list(expected)}), found ${found}`;
  return error("U0708", `${describePlace(place)}: wrong number of values: ${counts}`, help);
}

export function badCell(place: Place, column: string, reason: string, help?: string): Diagnostic {
  return error("U0709", `${describePlace(place)}, column ${column}: ${reason}`, help);
}

export function rowTooLarge(place: Place, limit: number): Diagnostic {
  return error(
    "U0710",
    `${describePlace(place)}: the row is longer than ${limit / 2 ** 20} MiB`,
    "look for a quote or bracket that is never closed",
  );
}

export function ambiguousHeader(place: Place): Diagnostic {
  return error(
    "U0711",
    `${describePlace(place)}: this line looks like a header, but a line above it looks like data`,
    "pass `--header` to skip what is above it, or `--no-header` to read every line as data",
  );
}

export function columnsLeftNull(file: string, missing: readonly string[]): Diagnostic {
  return warning("U0712", `${file} has no column named ${list(missing)}, so its values are NULL`);
}

export function firstLineIsData(place: Place, names: readonly string[]): Diagnostic {
  return warning(
    "U0713",
    `${describePlace(place)} does not name ${list(names)}, so it is read as data`,
    "pass `--header` if it is a header, or `--no-header` to silence this",
  );
}

export function emptyFile(file: string): Diagnostic {
  return warning("U0714", `${file} is empty`);
}

const DIALECT_FLAGS = "`--dialect mysql`, `postgres` or `cqlsh`";

export function ambiguousEscapes(place: Place, text: string): Diagnostic {
  return error(
    "U0715",
    `${describePlace(place)}: the backslash in \`${text}\` may be an escape, or a backslash`,
    `if a database wrote the file, pass ${DIALECT_FLAGS}; if a backslash is itself, \`--dialect csv\``,
  );
}

export function dialectDetected(place: Place, text: string, dialect: string): Diagnostic {
  return warning(
    "U0716",
    `${describePlace(place)}: \`${text}\` has a backslash escape, so the file is read as a ${dialect} dump`,
    `pass \`--dialect ${dialect}\` to silence this, or \`--dialect csv\` to keep every backslash`,
  );
}

export function layersGuessed(place: Place, text: string): Diagnostic {
  return warning(
    "U0717",
    `${describePlace(place)}: \`${text}\` looks like a path, so the file's text is taken to be escaped once`,
    "`--dialect cqlsh-once` silences this",
  );
}

export function rowLeftOut(place: Place, text: string, kind: "units" | "totals"): Diagnostic {
  const message = `${describePlace(place)}: ${list([text])} is a row of ${kind}, so it is left out`;
  return warning("U0718", message, kind === "totals" ? "`--dialect csv` keeps it" : undefined);
}

export function mayBeTotals(place: Place, text: string): Diagnostic {
  return warning(
    "U0719",
    `${describePlace(place)}: ${list([text])} is read as data, since it holds no sum of the rows above`,
    "remove it if it is a row of totals",
  );
}

export function unitLeftOut(file: string, column: string, unit: string): Diagnostic {
  return warning("U0720", `${file}, column ${column}: the numbers are read without their ${unit}`);
}

export function epochGuessed(file: string, column: string, unit: string): Diagnostic {
  return warning(
    "U0721",
    `${file}, column ${column}: from their size, the numbers are taken to count ${unit} since 1970`,
    "`--epoch` says what they count",
  );
}

export function sheetChosen(file: string, chosen: string, all: readonly string[]): Diagnostic {
  const message = `${file}: of the sheets ${list(all)}, only ${list([chosen])} is read`;
  return warning("U0722", message, "`--sheet` names the one to read");
}

export function noColumnForVectors(
  file: string,
  width: number,
  names: readonly string[],
): Diagnostic {
  return error(
    "U0723",
    `${file} holds only rows of ${width} numbers, which cannot fill ${list(names)}`,
    "they fill one vector, with perhaps an integer that numbers them; " +
      "`load` takes `--columns`, and for a blob `--vector`",
  );
}

export function rowsNumbered(file: string, column: string): Diagnostic {
  return warning(
    "U0724",
    `${file} holds only vectors, so ${list([column])} numbers them from 1`,
    "`--first-id` says where to start",
  );
}
