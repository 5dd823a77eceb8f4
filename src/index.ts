// The library: all that the commands do, and the types that signatures name.
export type * from "../types/index.js";

export { build, type BuildOptions, type BuildResult } from "./commands/build.js";
export { check, type CheckOptions, type CheckResult } from "./commands/check.js";
export { type Compilation, compile, type CompileOptions } from "./commands/compile.js";
export { doctor, type DoctorOptions, type Finding } from "./commands/doctor/index.js";
export { init, type InitResult } from "./commands/init/index.js";
export { type Profile, profile, type ProfileOptions } from "./commands/profile/index.js";
export { type CallCost, run, type RunOptions, type RunResult } from "./commands/run/index.js";
export { setup, type SetupOptions } from "./commands/setup.js";
export type { FunctionSummary, ModuleSummary } from "./workspace/summary.js";
export { types } from "./commands/types.js";
export { watch } from "./workspace/watch.js";
export { type Diagnostic, UdfcError } from "./diagnostics/diagnostic.js";
export { renderDiagnostic } from "./diagnostics/render.js";
export type { Statement, TargetName } from "./targets/contract/target.js";
export {
  deploy,
  type DeployOptions,
  drop,
  type DropOptions,
  type Outcome,
  type Status,
  status,
  type StatusOptions,
} from "./commands/deploy/index.js";
export { load, LoadError, type LoadOptions, type LoadResult } from "./commands/load/index.js";
export { type ExportOptions, type ExportResult, exportTable } from "./commands/export.js";
export { pipeline, type PipelineOptions, type PipelineResult } from "./commands/pipeline.js";
export { pull, type PullOptions, type PullResult } from "./commands/pull/index.js";
export { serve, type ServeOptions, type Service } from "./commands/serve/index.js";
