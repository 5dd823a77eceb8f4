// Loads rows with prepared inserts, a bounded number at a time.
import driver from "cassandra-driver";
import {
  badValueInRow,
  rowRefused,
  unloadableColumn,
} from "../../../../diagnostics/catalogue/load.js";
import { type Diagnostic, required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import type { Column, NumberedRow, WriteOptions } from "../../../contract/table.js";
import { quoteName } from "../../cql.js";
import { Codec } from "../../host/codec.js";
import { RequestFailed, type Session } from "../session.js";

// An insert can be repeated without harm, so the driver may retry it on another node.
const INSERT = {
  prepare: true,
  isIdempotent: true,
  consistency: driver.types.consistencies.localQuorum,
};

/** Gives a row's cells, or its fault. NULL is "unset", which writes no tombstone. */
export async function rowEncoder(
  columns: readonly Column[],
): Promise<(row: NumberedRow) => unknown[] | Diagnostic> {
  const counter = columns.find(({ declared }) => declared === "counter");
  if (counter) throw new UdfcError(unloadableColumn(counter.name, counter.declared));
  const codec = await Codec.for(columns.flatMap(({ type }) => type ?? []));
  return (row) => {
    if (row.fault) return row.fault;
    const cells: unknown[] = [];
    for (const [index, { name, type }] of columns.entries()) {
      try {
        const bytes = codec.encode(required(type, "a loadable column"), row.values[index], "it");
        cells.push(bytes ?? driver.types.unset);
      } catch (cause) {
        if (!(cause instanceof UdfcError)) throw cause;
        return badValueInRow(name, cause.message);
      }
    }
    return cells;
  };
}

export async function write<Row extends NumberedRow>(
  session: Session,
  table: string,
  columns: readonly Column[],
  batches: AsyncIterable<readonly Row[]>,
  { concurrency, onLoaded, onRefused }: WriteOptions<Row>,
): Promise<void> {
  const names = columns.map(({ name }) => quoteName(name)).join(", ");
  const markers = columns.map(() => "?").join(", ");
  const text = `INSERT INTO ${session.qualify(table)} (${names}) VALUES (${markers})`;
  const encode = await rowEncoder(columns);

  // Inserts are confirmed oldest first, so that the settled rows are always a prefix of the file.
  const underWay: { row: Row; failure: Promise<UdfcError | undefined> }[] = [];
  const confirmDownTo = async (count: number): Promise<void> => {
    try {
      while (underWay.length > count) {
        const { row, failure: pending } = required(underWay.shift(), "an insert");
        const failure = await pending;
        const [fault] = failure?.diagnostics ?? [];
        if (!fault) onLoaded(row.number, 1);
        else if (failure instanceof RequestFailed && failure.isInvalid) onRefused(row, fault);
        else throw new UdfcError(rowRefused({ row: row.number }, fault));
      }
    } catch (cause) {
      await Promise.all(underWay.splice(0).map((insert) => insert.failure));
      throw cause;
    }
  };

  try {
    for await (const rows of batches) {
      for (const row of rows) {
        const cells = encode(row);
        await confirmDownTo(Array.isArray(cells) ? concurrency - 1 : 0);
        if (!Array.isArray(cells)) {
          onRefused(row, cells);
          continue;
        }
        const failure = session.execute(text, cells, INSERT).then(
          () => undefined,
          (cause: UdfcError) => cause,
        );
        underWay.push({ row, failure });
      }
    }
  } finally {
    await confirmDownTo(0);
  }
}
