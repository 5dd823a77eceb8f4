// Gathering results, which come in any order, into a reply in the order of the request.
import {
  type Batch,
  emptyBatch,
  type WireValue,
} from "../../targets/singlestore/external/batch.js";
import type { WireColumn } from "../../targets/singlestore/external/columns.js";
import type { RemoteSignature } from "../../targets/singlestore/external/index.js";
import { asObject, asTuple } from "../../targets/singlestore/external/values/checks.js";
import { mismatch } from "../../targets/singlestore/external/values/mismatch.js";
import type { TableSignature } from "../../typemap/signature.js";
import { required } from "../../diagnostics/diagnostic.js";
import { Failure } from "./failure.js";
import type { Work } from "./work.js";

export interface Reply {
  /** Checks and keeps the result for a row. It gives a promise if it needs more than one turn. */
  take(row: number, result: unknown): Promise<void> | undefined;
  /** A row that was never given a result has NULL, or no rows of a table. */
  batch(): Batch;
}

export function replyTo(
  ids: bigint[],
  signature: RemoteSignature,
  columns: readonly WireColumn[],
  work: Work,
  maxRows: number,
): Reply {
  if (signature.kind === "table") return new TableReply(ids, signature, columns, work, maxRows);
  const { toWire } = required(columns[0], "a result");
  const values = new Array<WireValue>(ids.length).fill(null);
  return {
    take(row, result) {
      values[row] = toWire(result);
      return undefined;
    },
    batch: () => ({ ids, columns: [values] }),
  };
}

class TableReply implements Reply {
  /** For each row of the request, the rows of its table. */
  readonly #tables: WireValue[][][];
  #count = 0;

  constructor(
    private readonly ids: readonly bigint[],
    private readonly signature: TableSignature,
    private readonly columns: readonly WireColumn[],
    private readonly work: Work,
    private readonly maxRows: number,
  ) {
    this.#tables = ids.map(() => []);
  }

  take(row: number, result: unknown): Promise<void> | undefined {
    if (typeof result !== "object" || result === null || !(Symbol.iterator in result)) {
      mismatch("the result", "an array or a generator of rows");
    }
    const turns = this.#read(result as Iterable<unknown>, this.#tables[row] ?? []);
    return turns.next().done ? undefined : this.#goOn(turns);
  }

  batch(): Batch {
    const { ids, columns } = emptyBatch(this.columns.length);
    this.ids.forEach((id, row) => {
      for (const values of this.#tables[row] ?? []) {
        ids.push(id);
        values.forEach((value, index) => columns[index]?.push(value));
      }
    });
    return { ids, columns };
  }

  /** Yields whenever the thread should be given up, since a generator may be slow or endless. */
  *#read(table: Iterable<unknown>, rows: WireValue[][]): Generator<void, void> {
    for (const item of table) {
      if (++this.#count > this.maxRows) {
        throw new Failure(500, `the function gave more than ${this.maxRows} rows for one batch`);
      }
      const values = this.#valuesOf(item);
      rows.push(this.columns.map(({ toWire }, index) => toWire(values[index])));
      if (this.work.isTurnOver) yield;
    }
  }

  async #goOn(turns: Generator<void, void>): Promise<void> {
    try {
      do await this.work.nextTurn();
      while (!turns.next().done);
    } finally {
      // This closes the user's generator too, if the work was stopped.
      turns.return();
    }
  }

  #valuesOf(item: unknown): readonly unknown[] {
    const { row, rowForm } = this.signature;
    if (rowForm === "value") return [item];
    if (rowForm === "tuple") return asTuple(item, row.fields.length, "a row");
    const object = asObject(item, "a row");
    return row.fields.map(({ name }) => object[name]);
  }
}
