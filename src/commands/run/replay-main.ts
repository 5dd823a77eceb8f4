// The program of a thread that makes a failed call again, in Node.
import { inspect } from "node:util";
import { parentPort, workerData } from "node:worker_threads";
import type { BoundaryType } from "../../typemap/boundary.js";
import { importExport } from "../../workspace/import.js";
import type { Outcome, Replay } from "./replay.js";

type Callable = (...values: unknown[]) => unknown;

const SHOWN = { depth: 6, breakLength: Infinity, maxArrayLength: 20, maxStringLength: 200 };

/** Rows have `null` for every NULL, and a body may expect `undefined`. */
function asSeen(type: BoundaryType, value: unknown): unknown {
  if (value === null)
    return type.kind === "nullable" && type.absent === "undefined" ? undefined : null;
  if ("inner" in type) return asSeen(type.inner, value);
  const parts = value as Record<string, unknown>;
  if (type.kind === "list") return (value as unknown[]).map((item) => asSeen(type.element, item));
  if (type.kind === "tuple") return type.elements.map((each, index) => asSeen(each, parts[index]));
  if (type.kind !== "record") return value;
  return Object.fromEntries(
    type.fields.map((field) => [field.name, asSeen(field.type, parts[field.name])]),
  );
}

function resultOf(exported: unknown, { signature, rows, finishes }: Replay): unknown {
  const { parameters } = signature;
  const calls = rows
    .filter((row) =>
      parameters.every(({ type }, index) => row[index] !== null || type.kind === "nullable"),
    )
    .map((row) => parameters.map(({ type }, index) => asSeen(type, row[index])));
  if (signature.kind !== "aggregate") {
    const result = (exported as Callable)(...(calls[0] ?? []));
    return signature.kind === "table" ? [...(result as Iterable<unknown>)] : result;
  }
  const parts = exported as { init: Callable; step: Callable; finish?: Callable };
  let state = parts.init();
  for (const values of calls) state = parts.step(state, ...values);
  return finishes && parts.finish ? parts.finish(state) : state;
}

function outcomeOf(exported: unknown, replay: Replay): Outcome {
  try {
    return { returned: inspect(resultOf(exported, replay), SHOWN) };
  } catch (thrown) {
    return thrown instanceof Error ? { name: thrown.name, stack: thrown.stack } : {};
  }
}

const replay = workerData as Replay;
Error.stackTraceLimit = 30;
parentPort?.postMessage(outcomeOf(await importExport(replay.signature), replay));
