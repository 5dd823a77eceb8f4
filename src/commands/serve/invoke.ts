// Answering a batch of rows with one function.
import type { BoundaryType, ScalarName } from "../../typemap/boundary.js";
import {
  type Batch,
  MalformedBatch,
  type WireFormat,
  type WireValue,
} from "../../targets/singlestore/external/batch.js";
import type { WireColumn } from "../../targets/singlestore/external/columns.js";
import { layoutOf, type RemoteSignature } from "../../targets/singlestore/external/index.js";
import type { Layout } from "../../targets/singlestore/external/layout.js";
import { Mismatch, mismatch } from "../../targets/singlestore/external/values/mismatch.js";
import type { Cancellation } from "./cancellation.js";
import { describeThrown, Failure } from "./failure.js";
import type { Body, Loaded } from "../../workspace/import.js";
import { type Reply, replyTo } from "./reply.js";
import type { Settings } from "./settings.js";
import { Slots } from "./slots.js";
import { Work } from "./work.js";

export type LoadedFunction = Loaded<RemoteSignature>;

export interface Answer {
  readonly body: Buffer;
  /** How many rows were asked about. */
  readonly rows: number;
}

/** The rows for which the function runs: their indexes in the batch, and their arguments. */
interface Calls {
  readonly rows: readonly number[];
  readonly columns: readonly unknown[][];
}

type Caller = (index: number) => unknown;

const TYPED_COLUMNS: Readonly<Partial<Record<ScalarName, new (values: never[]) => unknown>>> = {
  double: Float64Array,
  float: Float32Array,
  tinyint: Int8Array,
  smallint: Int16Array,
  int: Int32Array,
  bigint: BigInt64Array,
  counter: BigInt64Array,
};

export class RemoteFunction {
  readonly signature: RemoteSignature;
  readonly #body: Body;
  readonly #layout: Layout;
  readonly #slots: Slots;

  constructor(
    { signature, body }: LoadedFunction,
    private readonly limits: Pick<Settings, "concurrency" | "maxRows">,
  ) {
    this.signature = signature;
    this.#body = body;
    this.#layout = layoutOf(signature, "body");
    this.#slots = new Slots(limits.concurrency);
  }

  /** Throws `Failure`, or the reason with which the batch is cancelled. */
  async answer(request: Buffer, format: WireFormat, cancellation: Cancellation): Promise<Answer> {
    const batch = this.#decode(request, format);
    const calls = this.#callsOf(batch);
    const work = new Work(this.#slots, cancellation);
    const { results } = this.#layout;
    const reply = replyTo(batch.ids, this.signature, results, work, this.limits.maxRows);
    try {
      if (this.signature.implementation.vectorised) await this.#callOnce(calls, reply, work);
      else await this.#callEach(calls, reply, work);
      await work.finish();
      const kinds = results.map(({ kind }) => kind);
      return { body: format.encode(reply.batch(), kinds), rows: batch.ids.length };
    } catch (thrown) {
      work.fail(failureOf(thrown));
      throw cancellation.reason;
    }
  }

  #decode(request: Buffer, format: WireFormat): Batch {
    try {
      return format.decode(
        request,
        this.#layout.parameters.map(({ kind }) => kind),
      );
    } catch (thrown) {
      if (!(thrown instanceof MalformedBatch)) throw thrown;
      throw new Failure(400, `malformed batch: ${thrown.message}`);
    }
  }

  /** A row with NULL for a parameter that is not nullable is left out. */
  #callsOf({ ids, columns }: Batch): Calls {
    const { parameters } = this.signature;
    const strict = columns.filter(
      (column, index) => parameters[index]?.type.kind !== "nullable" && column.includes(null),
    );
    const all = ids.map((_, row) => row);
    const rows = strict.reduce<number[]>(
      (kept, column) => kept.filter((row) => column[row] !== null),
      all,
    );
    const converted = this.#layout.parameters.map((parameter, index) =>
      readColumn(parameter, columns[index] ?? [], rows),
    );
    return { rows, columns: converted };
  }

  #bodyFor(work: Work): Body {
    const body = this.#body;
    if (!this.signature.implementation.takesSignal) return body;
    const signal = work.newSignal();
    return (...values) => body(...values, signal);
  }

  async #callEach(calls: Calls, reply: Reply, work: Work): Promise<void> {
    const call = callerOf(this.#bodyFor(work), calls.columns);
    for (let index = 0; index < calls.rows.length;) {
      while (work.mustWait) await work.wait();
      index = callUntilWait(call, calls.rows, index, reply, work);
    }
  }

  async #callOnce({ rows, columns }: Calls, reply: Reply, work: Work): Promise<void> {
    if (rows.length === 0) return;
    while (work.mustWait) await work.wait();
    const body = this.#bodyFor(work);
    const given = this.signature.parameters.map(({ type }, index) =>
      asColumn(columns[index] ?? [], type),
    );
    const call = async (): Promise<void> => {
      const results = (await body(...given)) as ArrayLike<unknown> | null;
      if (typeof results !== "object" || results?.length !== rows.length) {
        mismatch("the result", `a column of ${rows.length} values, one for each row`);
      }
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index] as number;
        try {
          const pending = reply.take(row, results[index]);
          if (pending) await pending;
        } catch (thrown) {
          throw failureOf(thrown, row);
        }
      }
    };
    track(work, undefined, call());
  }
}

function readColumn(
  { fromWire }: WireColumn,
  column: readonly WireValue[],
  rows: readonly number[],
): unknown[] {
  return rows.map((row) => {
    try {
      return fromWire(column[row] ?? null);
    } catch (thrown) {
      throw failureOf(thrown, row, 400);
    }
  });
}

/** Few arguments are passed one by one, since spreading them costs more than a quick call. */
function callerOf(body: Body, columns: Calls["columns"]): Caller {
  const [first = [], second = [], third = []] = columns;
  if (columns.length === 1) return (index) => body(first[index]);
  if (columns.length === 2) return (index) => body(first[index], second[index]);
  if (columns.length === 3) return (index) => body(first[index], second[index], third[index]);
  return (index) => body(...columns.map((column) => column[index]));
}

/** Makes at least one call, and gives the index of the next. V8 optimises a loop better without `await`. */
function callUntilWait(
  call: Caller,
  rows: readonly number[],
  start: number,
  reply: Reply,
  work: Work,
): number {
  let index = start;
  do {
    const row = rows[index] as number;
    try {
      const result = call(index);
      const pending = isPromise(result) ? takeLater(reply, row, result) : reply.take(row, result);
      if (pending) track(work, row, pending);
    } catch (thrown) {
      throw failureOf(thrown, row);
    }
  } while (++index < rows.length && !work.mustWait);
  return index;
}

async function takeLater(reply: Reply, row: number, result: PromiseLike<unknown>): Promise<void> {
  await reply.take(row, await result);
}

function track(work: Work, row: number | undefined, pending: Promise<void>): void {
  work.track(pending.catch((thrown) => Promise.reject(failureOf(thrown, row))));
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && typeof (value as PromiseLike<unknown>)?.then === "function";
}

function asColumn(values: unknown[], type: BoundaryType): unknown {
  const TypedArray = type.kind === "scalar" ? TYPED_COLUMNS[type.name] : undefined;
  return TypedArray ? new TypedArray(values as never[]) : values;
}

function failureOf(thrown: unknown, row?: number, status = 500): Failure {
  if (thrown instanceof Failure) return thrown;
  return new Failure(thrown instanceof Mismatch ? status : 500, describeThrown(thrown), {
    row,
    thrown,
  });
}
