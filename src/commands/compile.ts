import { settingsOf, type TargetSettings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Statement, TargetName } from "../targets/contract/target.js";
import { Remembered } from "../workspace/remembered.js";
import type { SourceOptions } from "../workspace/sources.js";
import {
  type FunctionSummary,
  type ModuleSummary,
  summariseFunction,
  summariseModule,
} from "../workspace/summary.js";
import { loadTarget } from "../targets/registry/index.js";
import { openWorkspace } from "../workspace/workspace.js";

/** A setting that is not given comes from udfc.json. */
export interface CompileOptions extends SourceOptions, Omit<TargetSettings, "out"> {
  readonly target: TargetName;
  /** Told what is about to take time. */
  readonly onProgress?: (message: string) => void;
}

export interface CompiledSummary extends FunctionSummary {
  readonly modules: readonly ModuleSummary[];
}

export interface Compilation {
  readonly target: TargetName;
  readonly functions: readonly CompiledSummary[];
  /** In the order in which they must run. */
  readonly statements: readonly Statement[];
  /** The script, each module with its text, and the target's extra outputs, by file name. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  readonly warnings: readonly Diagnostic[];
}

async function compileAfresh(options: CompileOptions): Promise<Compilation> {
  options.onStart?.();
  const { compileFunctions } = await import("../workspace/functions.js");
  const target = await loadTarget(options.target);
  const workspace = await openWorkspace(options);
  const settings = settingsOf(workspace.configuration, target.name, options);
  const { signatures } = workspace.project;
  if (workspace.diagnostics.length === 0) {
    const count = signatures.length === 1 ? "1 function" : `${signatures.length} functions`;
    options.onProgress?.(`Compiling ${count} for ${target.name}`);
  }
  const { functions, warnings } = await compileFunctions({
    workspace,
    signatures,
    target,
    settings,
  });
  const emitted = await target.emit(functions, settings);
  return {
    target: target.name,
    functions: functions.map(({ signature, modules }) => ({
      ...summariseFunction(signature),
      modules: modules.map(summariseModule),
    })),
    statements: emitted.statements,
    files: emitted.files,
    warnings: [...warnings, ...emitted.warnings],
  };
}

/** Compiles without writing any output. It throws `UdfcError` with every error of the source. */
export async function compile(options: CompileOptions): Promise<Compilation> {
  const remembered = await Remembered.open<Compilation>("compile", options);
  return (
    remembered.recall() ?? remembered.keep(await remembered.observing(() => compileAfresh(options)))
  );
}
