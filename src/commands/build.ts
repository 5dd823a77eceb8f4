import { join, resolve } from "node:path";
import { loadConfiguration, settingsOf } from "../config/index.js";
import { type Compilation, compile, type CompileOptions } from "./compile.js";
import { writeOutput } from "./output.js";

export interface BuildOptions extends CompileOptions {
  /** By default, `build/<target>` beside udfc.json, or else in the working folder. */
  readonly out?: string;
}

export interface BuildResult extends Compilation {
  /** The absolute path of the folder that was written. */
  readonly out: string;
}

/** Compiles, and writes the script, the modules and a manifest. A failure writes nothing. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const compilation = await compile(options);
  const configuration = await loadConfiguration(options.config);
  const given = settingsOf(configuration, options.target, options).out;
  const out = resolve(given ?? join(configuration.root, "build", options.target));
  writeOutput(out, compilation);
  return { ...compilation, out };
}
