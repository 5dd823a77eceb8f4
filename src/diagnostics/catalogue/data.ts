// U07xx: reading data files.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export interface Place {
  readonly file: string;
  readonly row?: number;
  readonly line?: number;
}

function describe({ file, row, line }: Place): string {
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
  return error("U0702", `${file} is ${what}`, "save it as CSV, TSV, JSON, JSON Lines or Parquet");
}

export function badReadOption(message: string): Diagnostic {
  return error("U0703", message);
}

export function wrongEncoding(place: Place, encoding: string): Diagnostic {
  return error(
    "U0704",
    `${describe(place)}: the text is not valid ${encoding}`,
    "name the file's encoding, such as `--encoding windows-1252`, or save it as UTF-8",
  );
}

export function malformedFile(place: Place, reason: string, help?: string): Diagnostic {
  return error("U0705", `${describe(place)}: ${reason}`, help);
}

export function missingColumns(
  place: Place,
  missing: readonly string[],
  found: readonly string[],
  help?: string,
): Diagnostic {
  const message = `${describe(place)}: no column is named ${list(missing)}; found ${list(found)}`;
  return error("U0706", message, help);
}

export function repeatedColumn(place: Place, names: readonly string[]): Diagnostic {
  return error("U0707", `${describe(place)}: ${list(names)} name the same column`, "rename one");
}

export function wrongWidth(
  place: Place,
  found: number,
  expected: readonly string[],
  help?: string,
): Diagnostic {
  const counts = `expected ${expected.length} (${list(expected)}), found ${found}`;
  return error("U0708", `${describe(place)}: wrong number of values: ${counts}`, help);
}

export function badCell(place: Place, column: string, reason: string, help?: string): Diagnostic {
  return error("U0709", `${describe(place)}, column ${column}: ${reason}`, help);
}

export function rowTooLarge(place: Place, limit: number): Diagnostic {
  return error(
    "U0710",
    `${describe(place)}: the row is longer than ${limit / 2 ** 20} MiB`,
    "look for a quote or bracket that is never closed",
  );
}

export function ambiguousHeader(place: Place): Diagnostic {
  return error(
    "U0711",
    `${describe(place)}: this line looks like a header, but a line above it looks like data`,
    "pass `--header` to skip what is above it, or `--no-header` to read every line as data",
  );
}

export function columnsLeftNull(file: string, missing: readonly string[]): Diagnostic {
  return warning("U0712", `${file} has no column named ${list(missing)}, so its values are NULL`);
}

export function firstLineIsData(place: Place, names: readonly string[]): Diagnostic {
  return warning(
    "U0713",
    `${describe(place)} does not name ${list(names)}, so it is read as data`,
    "pass `--header` if it is a header, or `--no-header` to silence this",
  );
}

export function emptyFile(file: string): Diagnostic {
  return warning("U0714", `${file} is empty`);
}
