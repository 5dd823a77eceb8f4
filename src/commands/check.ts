import { configuredTargets, settingsOf, type TargetSettings } from "../config/index.js";
import { type Diagnostic, inSourceOrder, UdfcError } from "../diagnostics/diagnostic.js";
import type { TargetName } from "../targets/contract/target.js";
import type { Signature } from "../typemap/signature.js";
import { diagnose } from "../workspace/functions.js";
import type { SourceOptions } from "../workspace/sources.js";
import { type FunctionSummary, summariseFunction } from "../workspace/summary.js";
import { loadTarget, TARGET_NAMES } from "../targets/registry/index.js";
import { isError, openWorkspace, type Workspace } from "../workspace/workspace.js";

export interface CheckOptions extends SourceOptions, Omit<TargetSettings, "out"> {
  /** By default, the targets of udfc.json. With none there, a function need suit only one. */
  readonly target?: TargetName;
}

export interface CheckResult {
  /** Whether no diagnostic is an error. */
  readonly ok: boolean;
  readonly functions: readonly FunctionSummary[];
  readonly diagnostics: readonly Diagnostic[];
}

async function checkWorkspace(workspace: Workspace, options: CheckOptions): Promise<Diagnostic[]> {
  const { configuration, project } = workspace;
  const chosen = options.target ? [options.target] : configuredTargets(configuration);
  const targets = await Promise.all((chosen.length > 0 ? chosen : TARGET_NAMES).map(loadTarget));
  const onEachTarget = (signatures: readonly Signature[]): Diagnostic[][] =>
    targets.map((target) => {
      const settings = { ...target.standIns, ...settingsOf(configuration, target.name, options) };
      return diagnose({ workspace, signatures, target, settings });
    });
  if (chosen.length > 0) return onEachTarget(project.signatures).flat();
  return project.signatures.flatMap((signature) => {
    const found = onEachTarget([signature]);
    if (found.every((diagnostics) => diagnostics.some(isError))) return found.flat();
    return found.flat().map((diagnostic) => ({ ...diagnostic, severity: "warning" as const }));
  });
}

/** Reads signatures and analyses bodies, without Rust. Faults in the source are its result. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  try {
    const workspace = await openWorkspace(options);
    const found = await checkWorkspace(workspace, options);
    const diagnostics = inSourceOrder([...workspace.diagnostics, ...found]);
    const functions = workspace.project.signatures.map(summariseFunction);
    return { ok: !diagnostics.some(isError), functions, diagnostics };
  } catch (cause) {
    if (!(cause instanceof UdfcError)) throw cause;
    return { ok: false, functions: [], diagnostics: cause.diagnostics };
  }
}
