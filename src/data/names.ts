// Matching the names in a file to the columns asked for.
import {
  columnsLeftNull,
  missingColumns,
  type Place,
  repeatedColumn,
} from "../diagnostics/catalogue/data.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import type { Field } from "../typemap/boundary.js";
import type { ReadOptions } from "./options.js";
import type { Request } from "./raw.js";

/** `User ID`, `user_id` and `userId` are one name. */
export function looseName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-\p{Cf}]/gu, "");
}

/** For each column, the indexes of the names that match it. An exact match hides loose ones. */
export function findNames(names: readonly string[], columns: readonly Field[]): number[][] {
  const indexes = [...names.keys()];
  const loose = names.map(looseName);
  const taken = new Set(columns.flatMap(spellings));
  return columns.map((column) => {
    const exact = indexes.filter((index) => spellings(column).includes(names[index] ?? ""));
    if (exact.length > 0) return exact;
    const wanted = spellings(column).map(looseName);
    return indexes.filter(
      (index) => wanted.includes(loose[index] ?? "") && !taken.has(names[index] ?? ""),
    );
  });
}

function spellings(column: Field): string[] {
  return [column.name, column.databaseName];
}

/** Only a nullable column may be missing, and not all. */
export function faultOfNames(
  names: readonly string[],
  columns: readonly Field[],
  help?: string,
): ((place: Place) => Diagnostic) | undefined {
  const found = findNames(names, columns);
  const clashing = found.find((indexes) => indexes.length > 1)?.map((index) => names[index] ?? "");
  if (clashing) return (place) => repeatedColumn(place, clashing);
  const absent = columns.filter((_, index) => found[index]?.length === 0);
  const nothingMatches = absent.length === columns.length && names.length > 0;
  const missing = nothingMatches ? absent : absent.filter(({ type }) => type.kind !== "nullable");
  if (missing.length === 0) return undefined;
  return (place) => missingColumns(place, namesOf(missing), names, help);
}

export function warnOfAbsent(
  indexes: readonly (number | undefined)[],
  columns: readonly Field[],
  file: string,
  options: ReadOptions,
): void {
  const absent = columns.filter((_, index) => indexes[index] === undefined);
  if (absent.length > 0) options.warn?.(columnsLeftNull(file, namesOf(absent)));
}

/** Where each column asked for is among those of a file that names its own. */
export function findColumns(
  names: readonly string[],
  place: Place,
  { columns, options, onNames }: Request,
  help?: string,
): (number | undefined)[] {
  onNames?.(names, true);
  const fault = faultOfNames(names, columns, help);
  if (fault) throw new UdfcError(fault(place));
  const indexes = findNames(names, columns).map(([index]) => index);
  warnOfAbsent(indexes, columns, place.file, options);
  return indexes;
}

export function namesOf(columns: readonly Field[]): string[] {
  return columns.map(({ name }) => name);
}
