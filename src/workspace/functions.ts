// From signatures to compiled functions, for one target.
import { generateRust } from "../compiler/generate.js";
import { compileModules } from "../compiler/modules.js";
import type { TargetSettings } from "../config/index.js";
import { remoteLeftOut } from "../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, inSourceOrder, UdfcError } from "../diagnostics/diagnostic.js";
import type { CompiledFunction, ModulePlan, Target } from "../targets/contract/target.js";
import type { Signature } from "../typemap/signature.js";
import { diagnosticsOf, isError, isRemote, type Workspace } from "./workspace.js";

export interface Job {
  readonly workspace: Workspace;
  readonly signatures: readonly Signature[];
  readonly target: Target<TargetSettings>;
  readonly settings: TargetSettings;
  /** Whether `console.log` prints. */
  readonly logging?: boolean;
}

function selected({ signatures, settings }: Job): Signature[] {
  return signatures.filter((signature) => !(settings.skipRemote && isRemote(signature)));
}

function checkSignatures(job: Job): Diagnostic[] {
  const kept = selected(job);
  const omissions = job.signatures
    .filter((signature) => !kept.includes(signature))
    .map(({ name, span }) => at(span, remoteLeftOut(name)));
  return [...omissions, ...job.target.check(kept, job.settings)];
}

function plansOf({ workspace, target, settings }: Job, signature: Signature): ModulePlan[] {
  if (isRemote(signature)) return [];
  return target.plan(signature, workspace.project.sourcesOf(signature), settings);
}

/** All that the target and the compiler have to say of the functions. It needs no Rust. */
export function diagnose(job: Job): Diagnostic[] {
  const options = { library: job.workspace.project.library, logging: job.logging };
  const ofBodies = selected(job)
    // A target can plan only what it accepts.
    .filter((signature) => !job.target.check([signature], job.settings).some(isError))
    .flatMap((signature) => {
      const warnings: Diagnostic[] = [];
      const errors = diagnosticsOf(() => {
        for (const plan of plansOf(job, signature))
          warnings.push(...generateRust(plan.entries, plan.preamble, options).warnings);
      });
      return [...errors, ...warnings];
    });
  return [...checkSignatures(job), ...inSourceOrder(ofBodies)];
}

/** Throws `UdfcError` with every error of every function, before any Rust runs. */
export async function compileFunctions(
  job: Job,
): Promise<{ functions: CompiledFunction[]; warnings: Diagnostic[] }> {
  const { workspace, logging } = job;
  const warnings = [...workspace.diagnostics, ...checkSignatures(job)];
  try {
    if (warnings.some(isError)) throw new UdfcError(warnings);
    const planned = selected(job).map((signature) => ({
      signature,
      plans: plansOf(job, signature),
    }));
    const modules = await compileModules(
      planned.flatMap(({ plans }) => plans),
      { library: workspace.project.library, logging },
    );
    warnings.push(...inSourceOrder(modules.flatMap((module) => module.warnings ?? [])));
    const functions = planned.map(({ signature, plans }) => ({
      signature,
      modules: modules.splice(0, plans.length),
    }));
    return { functions, warnings };
  } catch (cause) {
    if (!(cause instanceof UdfcError)) throw cause;
    // Compiling stops at the first function that fails, so look at the others too.
    throw new UdfcError(inSourceOrder([...cause.diagnostics, ...diagnose(job)]));
  }
}
