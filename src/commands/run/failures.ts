import type { Row } from "../../data/index.js";
import { rowsFailed } from "../../diagnostics/catalogue/tables.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import type { Signature } from "../../typemap/signature.js";
import type { RowSource } from "../../workspace/rows.js";
import { type Replay, withReplay } from "./replay.js";

const FAILURES_SHOWN = 10;
/** An aggregate's failure can be made again only from all its rows, which are kept up to this many. */
const ROWS_KEPT = 10_000;

/** The first failure ends a run, except on a table, where the point is to find the rows that fail. */
export class Failures {
  readonly #shown: Diagnostic[] = [];
  readonly #kept: Row["values"][] = [];
  #first: (Replay & { readonly failure: Diagnostic | undefined }) | undefined;
  #failed = 0;
  #rows = 0;

  constructor(
    private readonly signature: Signature,
    private readonly source: RowSource,
    private readonly goesOn: boolean,
  ) {}

  /** Gives the call's result, or nothing if the row fails. */
  attempt<Result>(row: Row, call: () => Result): Result[] {
    const isAggregate = this.signature.kind === "aggregate";
    if (++this.#rows <= ROWS_KEPT && isAggregate && !this.#first && !row.fault)
      this.#kept.push(row.values);
    try {
      if (row.fault) throw new UdfcError(row.fault);
      return [call()];
    } catch (thrown) {
      const cause = this.source.inRow(thrown, row);
      if (!row.fault) this.#remember(cause, isAggregate ? this.#kept : [row.values], false);
      if (!this.goesOn || !(cause instanceof UdfcError)) throw cause;
      if (++this.#failed <= FAILURES_SHOWN) this.#shown.push(...cause.diagnostics);
      return [];
    }
  }

  /** The end of an aggregate, which belongs to no row. */
  finish<Result>(call: () => Result): Result {
    this.check();
    try {
      return call();
    } catch (cause) {
      this.#remember(cause, this.#kept, true);
      throw cause;
    }
  }

  check(): void {
    if (this.#failed === 0) return;
    throw new UdfcError([...this.#shown, rowsFailed(this.#failed, this.#rows, FAILURES_SHOWN)]);
  }

  /** What ended the run, with all that can be said of the first call that failed. */
  async explained(cause: unknown): Promise<unknown> {
    const first = this.#first;
    if (!first?.failure || !(cause instanceof UdfcError)) return cause;
    const { failure, ...replay } = first;
    const fuller = await withReplay(failure, replay);
    return new UdfcError(cause.diagnostics.map((each) => (each === failure ? fuller : each)));
  }

  #remember(cause: unknown, rows: Replay["rows"], finishes: boolean): void {
    const { signature } = this;
    const isWhole = signature.kind !== "aggregate" || this.#rows <= ROWS_KEPT;
    const failure = isWhole && cause instanceof UdfcError ? cause.diagnostics[0] : undefined;
    this.#first ??= { signature, rows, finishes, failure };
  }
}
