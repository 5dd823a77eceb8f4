// Starts, stops or drops a pipeline that `load` made.
import { badTableOption } from "../diagnostics/catalogue/tables.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { findServer, type ServerOptions, withDatabase } from "../workspace/connect.js";

export interface PipelineOptions extends ServerOptions {
  readonly name: string;
  readonly action: "start" | "stop" | "drop";
  /** With `start`: load what is there now, wait for it, and fail with the pipeline's error. */
  readonly foreground?: boolean;
  /** Give the statement without running it. */
  readonly dryRun?: boolean;
}

export interface PipelineResult {
  /** How many rows went in, for a start in the foreground. */
  readonly rows: number | undefined;
  readonly statements: readonly string[];
}

export async function pipeline(options: PipelineOptions): Promise<PipelineResult> {
  const { name, action, foreground, dryRun } = options;
  if (foreground && action !== "start") {
    throw new UdfcError(badTableOption("--foreground is only for starting a pipeline"));
  }
  return withDatabase(await findServer(options), async ({ tables }) => {
    const job = tables.pipeline?.(name, foreground ? "foreground" : action);
    if (!job) throw new UdfcError(badTableOption("only SingleStore has pipelines"));
    return { rows: dryRun ? undefined : await job.run(), statements: job.statements };
  });
}
