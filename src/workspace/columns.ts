// Which of a table's columns a command fills or reads.
import type { DataColumn } from "../data/options.js";
import { badLoadOption, unknownColumn, unloadableColumn } from "../diagnostics/catalogue/load.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import type { Column } from "../targets/contract/table.js";

export function findColumn(columns: readonly Column[], name: string, advice?: string): Column {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  throw new UdfcError(
    unknownColumn(
      name,
      columns.map((column) => column.name),
      advice,
    ),
  );
}

export function chooseColumns(
  columns: readonly Column[],
  names: readonly string[] | undefined,
): readonly Column[] {
  const chosen = names?.map((name) => findColumn(columns, name)) ?? columns;
  if (chosen.length === 0 || new Set(chosen).size < chosen.length) {
    throw new UdfcError(badLoadOption("--columns must name each column once"));
  }
  return chosen;
}

/** A file may lack only a column for which NULL is what the table would choose too. */
export function fieldOf({
  name,
  declared,
  type,
  takesNull,
  hasDefault,
  keepsDigits,
}: Column): DataColumn {
  if (type === undefined) throw new UdfcError(unloadableColumn(name, declared));
  const isOptional = takesNull && !hasDefault;
  return {
    name,
    databaseName: name,
    keepsDigits,
    // Text is how a table without a type for JSON holds it.
    takesDocuments: type.kind === "scalar" && type.name === "text",
    type: isOptional ? { kind: "nullable", inner: type, absent: "null" } : type,
  };
}
