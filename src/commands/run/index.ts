// Running one function locally, through its target's calling convention.
import type { TargetSettings } from "../../config/index.js";
import { mergeDiffers } from "../../diagnostics/catalogue/run.js";
import { at, UdfcError } from "../../diagnostics/diagnostic.js";
import type {
  CallStatistics,
  Limits,
  LocalFunction,
  TargetName,
} from "../../targets/contract/target.js";
import type { BoundaryValue } from "../../typemap/boundary.js";
import { resultTypeOf } from "../../typemap/describe.js";
import { toJson } from "../../typemap/json.js";
import type { AggregateSignature, Signature } from "../../typemap/signature.js";
import { SplitAggregation } from "../../workspace/aggregation.js";
import { Failures } from "./failures.js";
import {
  type Batches,
  chosenTarget,
  openRows,
  type RowOptions,
  type RowSource,
} from "../../workspace/rows.js";
import { openRunnable, type Runnable } from "../../workspace/runnable.js";
import type { SourceOptions } from "../../workspace/sources.js";
import { isError, isRemote } from "../../workspace/workspace.js";

export interface RunOptions
  extends SourceOptions, RowOptions, Omit<TargetSettings, "out" | "skipRemote"> {
  /** Its TypeScript name, or its database name. */
  readonly function: string;
  /** By default, the first target of udfc.json, or else ScyllaDB. */
  readonly target?: TargetName;
  /** Takes each line that `console.log` prints. Without it, the module is the one that deploys. */
  readonly onLog?: (line: string) => void;
  /** Told the cost of each call into the module. */
  readonly onCall?: (cost: CallCost) => void;
}

export interface CallCost extends CallStatistics {
  readonly milliseconds: number;
  readonly limits: Limits;
}

export interface RunResult {
  /** With `null` for NULL. A table function gives an array of objects. */
  readonly value: BoundaryValue;
  /** The value as one line of JSON. */
  readonly json: string;
}

interface Session {
  readonly local: LocalFunction;
  readonly batches: Batches;
  readonly options: RunOptions;
  readonly failures: Failures;
  /** Makes a call, and reports its cost. */
  measure<Result>(call: () => Result): Result;
}

function resultOf(signature: Signature, value: BoundaryValue): RunResult {
  return { value, json: toJson(resultTypeOf(signature), value) };
}

async function* eachRow(signature: Signature, session: Session): AsyncGenerator<RunResult> {
  const { local, batches, failures, measure } = session;
  for await (const batch of batches) {
    for (const row of batch) {
      for (const value of failures.attempt(row, () => measure(() => local.call(row.values)))) {
        yield resultOf(signature, value);
      }
    }
  }
  failures.check();
}

async function aggregate(signature: AggregateSignature, session: Session): Promise<RunResult> {
  const { local, batches, options, failures, measure } = session;
  let whole = local.startPart();
  let split = signature.hasMerge ? new SplitAggregation(local) : undefined;
  for await (const batch of batches) {
    for (const row of batch) {
      const added = failures.attempt(row, () => {
        measure(() => whole.add(row.values));
        if (split) measure(() => split?.add(row.values));
      });
      // A trap may have taken the state with it.
      if (added.length === 0) [whole, split] = [local.startPart(), undefined];
    }
  }
  const single = resultOf(
    signature,
    failures.finish(() => measure(() => whole.finish())),
  );
  if (!split) return single;
  const merged = resultOf(signature, split.finish());
  if (merged.json !== single.json) {
    options.onWarning?.(
      at(signature.span, mergeDiffers(split.partCount, merged.json, single.json)),
    );
  }
  return merged;
}

async function* runRemote(
  { signature, target, settings }: Runnable,
  { batches, inRow }: RowSource,
  failures: Failures | undefined,
): AsyncGenerator<RunResult> {
  const service = settings.service ?? target.standIns?.service;
  const errors = target.check([signature], { ...settings, service }).filter(isError);
  if (errors.length > 0) throw new UdfcError(errors);
  const { BatchError, hostRemote } = await import("../serve/local.js");
  const remote = await hostRemote(signature, { format: service?.format });
  for await (const batch of batches) {
    if (failures) {
      // One row fails its whole batch, so each goes alone.
      for (const row of batch) {
        const [outcome] = await Promise.allSettled(
          row.fault ? [] : [remote.callBatch([row.values])],
        );
        yield* failures.attempt(row, () => {
          if (outcome?.status === "rejected") throw outcome.reason;
          return resultOf(signature, outcome?.value[0]);
        });
      }
      continue;
    }
    const results = await remote.callBatch(batch.map(({ values }) => values)).catch((cause) => {
      const row = cause instanceof BatchError ? batch[cause.row ?? -1] : undefined;
      throw inRow(cause, row);
    });
    yield* results.map((value) => resultOf(signature, value));
  }
}

/**
 * Gives one result for each row, or an aggregate's one result after the last. A call that fails
 * throws `UdfcError`, with its row and its place in the source. On a table, it does so after the
 * last row, for all that failed.
 */
export async function* run(options: RunOptions): AsyncGenerator<RunResult> {
  const runnable = await openRunnable(
    options,
    await chosenTarget(options),
    options.onLog !== undefined,
  );
  const { signature, target, settings } = runnable;
  const source = await openRows(signature, options, settings);
  const { batches } = source;
  const failures = new Failures(signature, source, options.table !== undefined);
  if (isRemote(signature)) {
    yield* runRemote(runnable, source, options.table && failures);
    return failures.check();
  }
  const limits = target.limits(settings);
  const local = await runnable.host({ fuelLimit: limits.fuel, log: options.onLog });
  const measure: Session["measure"] = (call) => {
    const start = performance.now();
    try {
      return call();
    } finally {
      options.onCall?.({ milliseconds: performance.now() - start, ...local.statistics(), limits });
    }
  };
  const session = { local, batches, options, failures, measure };
  try {
    if (signature.kind === "aggregate") yield await aggregate(signature, session);
    else yield* eachRow(signature, session);
  } catch (cause) {
    throw await failures.explained(cause);
  }
}
