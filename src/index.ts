// The library: all that the commands do, and the types that signatures name.
export type * from "../types/index.js";

export { build, type BuildOptions, type BuildResult } from "./api/build.js";
export { check, type CheckOptions, type CheckResult } from "./api/check.js";
export { type Compilation, compile, type CompileOptions } from "./api/compile.js";
export { doctor, type Finding } from "./api/doctor.js";
export { init, type InitResult } from "./api/init.js";
export { type CallCost, run, type RunOptions, type RunResult } from "./api/run.js";
export { setup, type SetupOptions } from "./api/setup.js";
export type { FunctionSummary, ModuleSummary } from "./api/summary.js";
export { types } from "./api/types.js";
export { watch } from "./api/watch.js";
export { type Diagnostic, UdfcError } from "./diagnostics/diagnostic.js";
export { renderDiagnostic } from "./diagnostics/render.js";
export type { Statement, TargetName } from "./targets/target.js";
export {
  deploy,
  type DeployOptions,
  drop,
  type DropOptions,
  type Outcome,
  type Status,
  status,
  type StatusOptions,
} from "./deploy/index.js";
export { load, LoadError, type LoadOptions, type LoadResult } from "./load/index.js";
export { serve, type ServeOptions, type Service } from "./serve/index.js";
