// The rows of a real table as a function's arguments. Nothing but SELECT is sent.
import type { Row } from "../data/options.js";
import { findNames } from "../data/names.js";
import { badValueInRow } from "../diagnostics/catalogue/load.js";
import { badTableOption, wrongColumnCount } from "../diagnostics/catalogue/tables.js";
import { type Diagnostic, required, UdfcError } from "../diagnostics/diagnostic.js";
import type { Column, Fit, NumberedRow, Table } from "../targets/contract/table.js";
import type { TargetOptions } from "../targets/contract/target.js";
import { describeSignature } from "../typemap/describe.js";
import { toJson } from "../typemap/json.js";
import type { Signature } from "../typemap/signature.js";
import { fieldOf, findColumn } from "./columns.js";
import { findServer, openDatabase, type ServerOptions, withDatabase } from "./connect.js";
import { isError } from "./workspace.js";

export interface TableRowOptions extends ServerOptions {
  readonly name: string;
  /** One for each parameter. By default, those with the parameters' names. */
  readonly columns?: readonly string[];
  /** By default, all rows. */
  readonly limit?: number;
  /** Told that the server would take the columns, and the query to run after deploying. */
  readonly onFit?: (fit: { readonly columns: readonly string[]; readonly select: string }) => void;
}

export interface TableRow extends Row {
  /** Its primary key, as in `id = 7`. */
  readonly key: () => string;
}

function columnsFor(
  signature: Signature,
  table: Table,
  names: readonly string[] | undefined,
): Column[] {
  const { parameters } = signature;
  const all = table.columns.map(({ name }) => name);
  const chosen =
    names ??
    findNames(all, parameters).map(
      ([found], index) => all[found ?? -1] ?? parameters[index]?.databaseName ?? "",
    );
  if (chosen.length !== parameters.length) {
    throw new UdfcError(wrongColumnCount(describeSignature(signature), chosen.length));
  }
  return chosen.map((name) =>
    findColumn(table.columns, name, "name one for each parameter with --columns, from"),
  );
}

function argumentRow(
  row: NumberedRow,
  columns: readonly Column[],
  keys: readonly Column[],
  fit: Fit,
): TableRow {
  let { fault } = row;
  const values = fit.converters.map((convert, index) => {
    try {
      return convert(row.values[index]);
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      fault ??= badValueInRow(columns[index]?.name ?? "", cause.message);
      return null;
    }
  });
  const key = (): string =>
    keys
      .map(
        ({ name, type }, index) =>
          `${name} = ${toJson(required(type, "a type"), row.values[columns.length + index])}`,
      )
      .join(", ");
  return { number: row.number, line: undefined, values, fault, key };
}

/** Throws if the server would not take the columns. It connects again when the rows are read. */
export async function openTableRows(
  signature: Signature,
  options: TableRowOptions,
  settings: TargetOptions,
  onWarning?: (warning: Diagnostic) => void,
): Promise<AsyncIterable<TableRow[]>> {
  const { name, limit } = options;
  if (limit !== undefined && !(Number.isSafeInteger(limit) && limit > 0)) {
    throw new UdfcError(badTableOption("--limit must be a whole number above 0"));
  }
  const endpoint = await findServer(options);
  const { columns, keys, fit } = await withDatabase(endpoint, async ({ tables }) => {
    const table = await tables.open(name, {});
    const chosen = columnsFor(signature, table, options.columns);
    chosen.forEach(fieldOf);
    const named = table.columns.filter(({ isKey, type }) => isKey && type);
    return { columns: chosen, keys: named, fit: await table.fit(signature, chosen, settings) };
  });
  if (fit.diagnostics.some(isError)) throw new UdfcError(fit.diagnostics);
  for (const warning of fit.diagnostics) onWarning?.(warning);
  options.onFit?.({ columns: columns.map((column) => column.name), select: fit.select });

  async function* batches(): AsyncGenerator<TableRow[]> {
    const database = await openDatabase(endpoint);
    try {
      const table = await database.tables.open(name, {});
      for await (const rows of table.read([...columns, ...keys], { limit, asArguments: true })) {
        yield rows.map((row) => argumentRow(row, columns, keys, fit));
      }
    } finally {
      await database.close();
    }
  }
  return batches();
}
