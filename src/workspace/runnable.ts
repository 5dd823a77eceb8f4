// One function, ready to be compiled for a local run, or remembered from the last one.
import { settingsOf, type TargetSettings } from "../config/index.js";
import { required, UdfcError } from "../diagnostics/diagnostic.js";
import type {
  CompiledFunction,
  HostOptions,
  LocalFunction,
  Target,
  TargetName,
} from "../targets/contract/target.js";
import { type Variants, variantsOf } from "../targets/wasm/variants.js";
import type { Signature } from "../typemap/signature.js";
import { locateFunction, openFunction } from "./locate.js";
import { Remembered } from "./remembered.js";
import type { SourceOptions } from "./sources.js";
import { targetFor } from "./targets.js";

export interface RunnableOptions extends SourceOptions, TargetSettings {
  /** Its TypeScript name, or its database name. */
  readonly function: string;
}

export interface Runnable {
  readonly signature: Signature;
  readonly target: Target<TargetSettings>;
  readonly settings: TargetSettings;
  /** For a function that is not remote. */
  host(options: HostOptions): Promise<LocalFunction>;
}

interface Ready {
  readonly compiled: CompiledFunction;
  /** For each module. */
  readonly variants: readonly Variants[];
}

function restored({ compiled, variants }: Ready): CompiledFunction {
  compiled.modules.forEach(({ wasm }, index) =>
    variants[index]?.forEach((bytes, purpose) => variantsOf(wasm).set(purpose, bytes)),
  );
  return compiled;
}

export async function openRunnable(
  options: RunnableOptions,
  chosen: TargetName | undefined,
  logging: boolean,
): Promise<Runnable> {
  const { files } = await locateFunction(options.function, options);
  const remembered = await Remembered.open<Ready>(`run ${chosen} ${logging}`, {
    ...options,
    files,
  });
  const { configuration } = remembered;
  const prepare = async (signature: Signature): Promise<Omit<Runnable, "host">> => {
    const target = await targetFor(signature, chosen, configuration);
    const settings = { ...settingsOf(configuration, target.name, options), skipRemote: false };
    return { signature, target, settings };
  };
  const known = remembered.recall();
  if (known) {
    const { signature, target, settings } = await prepare(known.compiled.signature);
    const host: Runnable["host"] = (given) =>
      target.host(restored(known), { ...settings, ...given });
    return { signature, target, settings, host };
  }

  options.onStart?.();
  const { compileFunctions, diagnose } = await import("./functions.js");
  const { workspace, signature } = await remembered.observing(() =>
    openFunction(options.function, options),
  );
  const prepared = await prepare(signature);
  const job = { ...prepared, workspace, signatures: [signature], logging };
  if (workspace.diagnostics.length > 0)
    throw new UdfcError([...workspace.diagnostics, ...diagnose(job)]);
  const host: Runnable["host"] = async (given) => {
    const { functions } = await remembered.observing(() => compileFunctions(job));
    const compiled = required(functions[0], "the compiled function");
    const local = await job.target.host(compiled, { ...job.settings, ...given });
    remembered.keep({ compiled, variants: compiled.modules.map(({ wasm }) => variantsOf(wasm)) });
    return local;
  };
  return { ...prepared, host };
}
