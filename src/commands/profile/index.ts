// Where a function's fuel and memory go.
//
// Each row runs twice. The module that deploys gives the totals, and a copy with probes shares them out.
import { settingsOf, type TargetSettings } from "../../config/index.js";
import type { Row } from "../../data/index.js";
import { noModuleToProfile, noRowsToProfile } from "../../diagnostics/catalogue/run.js";
import { at, type Diagnostic, required, UdfcError } from "../../diagnostics/diagnostic.js";
import { describePosition } from "../../diagnostics/render.js";
import type {
  CompiledFunction,
  Limits,
  LocalFunction,
  TargetName,
} from "../../targets/contract/target.js";
import type { Signature } from "../../typemap/signature.js";
import { compileFunctions, type Job } from "../../workspace/functions.js";
import { chosenTarget, openRows, type RowOptions } from "../../workspace/rows.js";
import { openFunction } from "../../workspace/locate.js";
import type { SourceOptions } from "../../workspace/sources.js";
import { targetFor } from "../../workspace/targets.js";
import { isRemote } from "../../workspace/workspace.js";
import { toCpuProfile } from "./cpuprofile.js";
import { Probes } from "./probes.js";
import { type FileCosts, type PartCost, summarise, TALLY } from "./summary.js";
import { CallTree } from "./tree.js";

export interface ProfileOptions
  extends SourceOptions, RowOptions, Omit<TargetSettings, "out" | "skipRemote"> {
  /** Its TypeScript name, or its database name. */
  readonly function: string;
  /** By default, the first target of udfc.json, or else ScyllaDB. */
  readonly target?: TargetName;
}

export interface Profile {
  readonly name: string;
  readonly target: TargetName;
  readonly limits: Limits;
  readonly rows: number;
  /** Of all rows, as `run` counts it. */
  readonly fuel: number;
  readonly worst: { readonly row: number; readonly fuel: number };
  readonly pages: number;
  readonly failedRows: number;
  /** Why the first of those failed. */
  readonly failure: readonly Diagnostic[];
  /** Not for a module with a body in Rust, which has only its totals. */
  readonly byLine: boolean;
  /** Why it is in the general form, and where, if it is. */
  readonly generalReason?: string;
  /** From the dearest down. Their fuel adds up to the whole. */
  readonly parts: readonly PartCost[];
  /** The user's own files. */
  readonly files: readonly FileCosts[];
  /** The text of a `.cpuprofile` file. */
  readonly cpuProfile: string;
}

/** Runs a row, and gives its failure if it has one. For an aggregate, that is its step. */
function rowRunner(
  signature: Signature,
  local: LocalFunction,
): (row: Row) => UdfcError | undefined {
  let part = signature.kind === "aggregate" ? local.startPart() : undefined;
  return ({ values }) => {
    try {
      if (part) part.add(values);
      else local.call(values);
      return undefined;
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      // A trap may have taken the state with it.
      part &&= local.startPart();
      return cause;
    }
  };
}

function describeForm({ modules }: CompiledFunction): string | undefined {
  const [reason] = modules.flatMap(({ generalReason }) => generalReason ?? []);
  return reason?.span ? `${reason.message}, at ${describePosition(reason.span)}` : reason?.message;
}

async function hostWithProbes(
  { workspace, target, settings }: Job,
  signature: Signature,
  probes: Probes,
  tree: CallTree,
): Promise<LocalFunction | undefined> {
  // The probes' own fuel must not retire the instance.
  const endless = { ...settings, limits: { ...settings.limits, fuel: Number.MAX_SAFE_INTEGER } };
  const { library, sourcesOf } = workspace.project;
  const modules = [];
  for (const plan of target.plan(signature, sourcesOf(signature), endless)) {
    const module = await probes.build(plan, library);
    if (!module) return undefined;
    modules.push(module);
  }
  const imports = { udfc: { observe: tree.observe.bind(tree) } };
  return target.host({ signature, modules }, { ...settings, imports });
}

export async function profile(options: ProfileOptions): Promise<Profile> {
  const { workspace, signature } = await openFunction(options.function, options);
  if (isRemote(signature))
    throw new UdfcError(at(signature.span, noModuleToProfile(signature.name)));
  const target = await targetFor(signature, await chosenTarget(options), workspace.configuration);
  const settings = settingsOf(workspace.configuration, target.name, options);
  const job = { workspace, signatures: [signature], target, settings };
  const source = await openRows(signature, options, settings);
  const limits = target.limits(settings);
  const probes = new Probes();
  const tree = new CallTree(probes.all, limits.fuel);
  const compiled = required((await compileFunctions(job)).functions[0], "the compiled function");
  const real = await target.host(compiled, { ...settings, fuelLimit: limits.fuel });
  const probed = await hostWithProbes(job, signature, probes, tree);
  const [runReal, runProbed] = [rowRunner(signature, real), probed && rowRunner(signature, probed)];
  const rest = tree.root.child(
    probed ? { functionName: TALLY } : { functionName: signature.name, span: signature.span },
  );
  const totals = { rows: 0, fuel: 0, pages: 0, failedRows: 0, worst: { row: 0, fuel: -1 } };
  let failure: readonly Diagnostic[] | undefined;
  for await (const batch of source.batches) {
    for (const row of batch) {
      if (row.fault) {
        totals.rows++;
        totals.failedRows++;
        failure ??= (source.inRow(new UdfcError(row.fault), row) as UdfcError).diagnostics;
        continue;
      }
      const error = runReal(row);
      const { fuel = 0, pages } = real.statistics();
      tree.startRow();
      runProbed?.(row);
      rest.fuel += fuel - tree.rowFuel;
      totals.rows++;
      totals.fuel += fuel;
      totals.pages = Math.max(totals.pages, pages);
      if (fuel > totals.worst.fuel) totals.worst = { row: row.number, fuel };
      if (error) totals.failedRows++;
      failure ??= error && (source.inRow(error, row) as UdfcError).diagnostics;
    }
  }
  if (totals.rows === 0) throw new UdfcError(noRowsToProfile());
  return {
    name: signature.name,
    target: target.name,
    limits,
    ...totals,
    failure: failure ?? [],
    byLine: probed !== undefined,
    generalReason: describeForm(compiled),
    ...summarise(tree.root, probes.marks.all),
    cpuProfile: toCpuProfile(tree.root),
  };
}
