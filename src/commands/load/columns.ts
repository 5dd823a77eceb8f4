// Which of a table's columns a load fills.
import {
  badLoadOption,
  unknownColumn,
  unloadableColumn,
} from "../../diagnostics/catalogue/load.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { Column } from "../../targets/contract/table.js";
import type { Field } from "../../typemap/boundary.js";

function findColumn(columns: readonly Column[], name: string): Column {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  throw new UdfcError(
    unknownColumn(
      name,
      columns.map((column) => column.name),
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
export function fieldOf({ name, declared, type, takesNull, hasDefault }: Column): Field {
  if (type === undefined) throw new UdfcError(unloadableColumn(name, declared));
  const isOptional = takesNull && !hasDefault;
  return {
    name,
    databaseName: name,
    type: isOptional ? { kind: "nullable", inner: type, absent: "null" } : type,
  };
}
