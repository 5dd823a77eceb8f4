// `udfc/testing`: a file's compiled functions, called from a test as typed functions.
import { fileURLToPath } from "node:url";
import type { Table } from "../types/index.js";
import { SplitAggregation } from "./workspace/aggregation.js";
import { compileFunctions } from "./workspace/functions.js";
import { loadTarget } from "./targets/registry/index.js";
import { openWorkspace } from "./workspace/workspace.js";
import { settingsOf, type TargetSettings } from "./config/index.js";
import { UdfcError } from "./diagnostics/diagnostic.js";
import { renderDiagnostic } from "./diagnostics/render.js";
import type { LocalFunction, TargetName } from "./targets/contract/target.js";
import { asDeclared, rowAsDeclared } from "./typemap/declared.js";
import type { Signature } from "./typemap/signature.js";

export interface TestingOptions extends Omit<TargetSettings, "out" | "skipRemote"> {
  readonly target: TargetName;
  /** Takes each line that `console.log` prints. Without it, the module is the one that deploys. */
  readonly onLog?: (line: string) => void;
}

type OrNull<Values> = { [Index in keyof Values]: Values[Index] | null };

/** Only a `Table` has nothing but an iterator; an array or a string has more. */
type Collected<Result> = [Result] extends [Table<infer Row>]
  ? keyof Result extends keyof Table<Row>
    ? Row[]
    : Result
  : Result;

interface CompiledFunction<Values extends unknown[], Result> {
  (...values: Values): Result;
  (...values: OrNull<Values>): Result | null;
}

type CompiledExport<Export> = Export extends (...values: infer Values) => infer Result
  ? CompiledFunction<Values, Collected<Result>>
  : Export extends { step(state: infer State, ...values: infer Values): unknown }
    ? (rows: Iterable<OrNull<Values>>) => AggregateResult<Export, State> | null
    : never;

type AggregateResult<Export, State> = "finish" extends keyof Export
  ? NonNullable<Export["finish"]> extends (state: never) => infer Result
    ? Result
    : State
  : State;

/** A table function gives an array, and an aggregate is a function of all its rows. */
export type Compiled<Module> = { readonly [Name in keyof Module]: CompiledExport<Module[Name]> };

function aggregateRows(local: LocalFunction, hasMerge: boolean, rows: unknown): unknown {
  const aggregation = hasMerge ? new SplitAggregation(local) : local.startPart();
  for (const row of rows as Iterable<unknown[]>) aggregation.add(row);
  return aggregation.finish();
}

function callable(signature: Signature, local: LocalFunction): (...values: unknown[]) => unknown {
  return (...given) => {
    if (signature.kind === "aggregate") {
      return asDeclared(signature.result, aggregateRows(local, signature.hasMerge, given[0]));
    }
    const result = local.call(signature.parameters.map((_, index) => given[index] ?? null));
    if (signature.kind === "scalar") return asDeclared(signature.result, result);
    return (result as unknown[]).map((row) => rowAsDeclared(signature, row));
  };
}

async function hostAll(path: string, options: TestingOptions): Promise<object> {
  const target = await loadTarget(options.target);
  const workspace = await openWorkspace({ files: [path] });
  const settings = {
    ...settingsOf(workspace.configuration, target.name, options),
    skipRemote: true,
  };
  const { signatures } = workspace.project;
  const logging = options.onLog !== undefined;
  const { functions } = await compileFunctions({
    workspace,
    signatures,
    target,
    settings,
    logging,
  });
  const { fuel } = target.limits(settings);
  const entries = functions.map(async (compiled) => {
    const local = await target.host(compiled, { ...settings, fuelLimit: fuel, log: options.onLog });
    return [compiled.signature.name, callable(compiled.signature, local)] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

/**
 * Compiles a file's UDFs and aggregates, and gives them by their TypeScript names. Each call goes
 * through the target's calling convention, under its limits. `@remote` functions are left out.
 */
export async function compileUdfs<Module>(
  file: string | URL,
  options: TestingOptions,
): Promise<Compiled<Module>> {
  try {
    return (await hostAll(
      file instanceof URL ? fileURLToPath(file) : file,
      options,
    )) as Compiled<Module>;
  } catch (cause) {
    // A test runner prints only the message, so it must hold the source frames too.
    if (cause instanceof UdfcError) {
      cause.message = cause.diagnostics.map((each) => renderDiagnostic(each)).join("\n\n");
    }
    throw cause;
  }
}
