// Calling a `@remote` function without a server, through the bytes that a database would send.
import { callFailed } from "../../diagnostics/catalogue/run.js";
import { at, required, UdfcError } from "../../diagnostics/diagnostic.js";
import type { Batch } from "../../targets/singlestore/external/batch.js";
import { isRemote, layoutOf, WIRE_FORMATS } from "../../targets/singlestore/external/index.js";
import { Mismatch } from "../../targets/singlestore/external/values/mismatch.js";
import type { BoundaryValue } from "../../typemap/boundary.js";
import type { Signature } from "../../typemap/signature.js";
import { Cancellation } from "./cancellation.js";
import { describeThrown, Failure, placeOf } from "./failure.js";
import { RemoteFunction } from "./invoke.js";
import { loadFunctions } from "../../workspace/import.js";
import { DEFAULT_SETTINGS } from "./settings.js";

export interface RemoteHostOptions {
  /** `rowdat_1` unless given. */
  readonly format?: keyof typeof WIRE_FORMATS;
}

/** A result is a scalar's value, or the array of a table's rows, each an object of its columns. */
export interface RemoteHost {
  call(values: readonly BoundaryValue[]): Promise<BoundaryValue>;
  /** Sends the rows as one batch, and gives a result for each. */
  callBatch(rows: readonly (readonly BoundaryValue[])[]): Promise<BoundaryValue[]>;
}

/** A batch fails as a whole, as it does in the database. */
export class BatchError extends UdfcError {
  constructor(
    diagnostic: ConstructorParameters<typeof UdfcError>[0],
    /** The index of the row at fault. A vectorised function that throws has none. */
    readonly row: number | undefined,
  ) {
    super(diagnostic);
  }
}

/** Imports the function's file into this process. */
export async function hostRemote(
  signature: Signature,
  options: RemoteHostOptions = {},
): Promise<RemoteHost> {
  if (!isRemote(signature)) throw new TypeError(`${signature.name} is not a remote function`);
  const [loaded] = await loadFunctions([signature]);
  const remote = new RemoteFunction(required(loaded, "a function"), DEFAULT_SETTINGS);
  const format = WIRE_FORMATS[options.format ?? "rowdat_1"];
  const { parameters, results } = layoutOf(signature, "host");

  function requestOf(rows: readonly (readonly BoundaryValue[])[]): Buffer {
    const columns = parameters.map(({ toWire }, index) =>
      rows.map((values, row) => {
        try {
          return (values[index] ?? null) === null ? null : toWire(values[index]);
        } catch (thrown) {
          throw new Failure(400, describeThrown(thrown), { row });
        }
      }),
    );
    const ids = rows.map((_, row) => BigInt(row));
    return format.encode(
      { ids, columns },
      parameters.map(({ kind }) => kind),
    );
  }

  function resultsOf({ ids, columns }: Batch, count: number): BoundaryValue[] {
    const rows = ids.map((_, row) =>
      results.map(({ fromWire }, index) => fromWire(columns[index]?.[row] ?? null)),
    );
    if (signature.kind !== "table") return rows.map(([value]) => value);
    const tables = Array.from({ length: count }, (): BoundaryValue[] => []);
    rows.forEach((values, row) => {
      const entries = signature.row.fields.map(({ name }, index) => [name, values[index]]);
      tables[Number(ids[row])]?.push(Object.fromEntries(entries));
    });
    return tables;
  }

  const callBatch: RemoteHost["callBatch"] = async (rows) => {
    try {
      const { body } = await remote.answer(requestOf(rows), format, new Cancellation());
      return resultsOf(
        format.decode(
          body,
          results.map(({ kind }) => kind),
        ),
        rows.length,
      );
    } catch (failure) {
      if (!(failure instanceof Failure || failure instanceof Mismatch)) throw failure;
      const { row, thrown } = failure instanceof Failure ? failure.details : {};
      const span = placeOf(thrown, signature.span) ?? signature.span;
      throw new BatchError(at(span, callFailed(failure.message)), row);
    }
  };
  return { callBatch, call: async (values) => (await callBatch([values]))[0] };
}
