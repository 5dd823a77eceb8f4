// Serving `@remote` functions to SingleStore.
import { remoteProbes } from "../../workspace/probes.js";
import type { SourceOptions } from "../../workspace/sources.js";
import { watch, type WatchedJob } from "../../workspace/watch.js";
import { isError, openWorkspace } from "../../workspace/workspace.js";
import { nothingToServe } from "../../diagnostics/catalogue/serve.js";
import { systemFailure } from "../../diagnostics/catalogue/toolchain.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import { REMOTE_TARGET } from "../../targets/registry/index.js";
import { isRemote, type RemoteSignature } from "../../targets/singlestore/external/index.js";
import {
  checkRange,
  type Log,
  logEntry,
  type Service,
  type Settings,
  settingsFrom,
} from "./settings.js";
import { Supervisor, withFixedPort } from "./supervisor.js";

export { linkStatement } from "../../targets/singlestore/external/index.js";
export type { LogEntry, Service } from "./settings.js";

export interface ServeOptions extends Omit<SourceOptions, "onRead">, Partial<Settings> {
  /** How many processes answer. One unless given. */
  readonly workers?: number;
  /** Reloads when a source changes. */
  readonly watch?: boolean;
  readonly log?: Log;
  /** Told why a reload failed. The last good version goes on answering. */
  readonly onReloadFailure?: (diagnostics: readonly Diagnostic[]) => void;
}

const MOST_WORKERS = 256;

/** Resolves once the service listens. The functions run in worker processes, not in this one. */
export async function serve(options: ServeOptions = {}): Promise<Service> {
  const { files, config, workers = 1, log = () => {} } = options;
  checkRange("workers", workers, 1, MOST_WORKERS);
  const settings = await withFixedPort(settingsFrom(options));
  const supervisor = new Supervisor(workers, log);
  const probes = remoteProbes(REMOTE_TARGET).filter(isRemote);
  const watching = new AbortController();

  async function load(event: string, onRead?: SourceOptions["onRead"]): Promise<void> {
    const signatures = await findRemote({ files, config, onRead });
    await supervisor.run({ signatures: [...probes, ...signatures], settings });
    const functions = signatures.map(({ databaseName }) => databaseName);
    log(logEntry("info", event, { url: supervisor.url, functions }));
  }

  function reportReload(thrown: unknown): void {
    log(logEntry("error", "reload-failed"));
    options.onReloadFailure?.(diagnosticsOf(thrown));
  }

  async function close(): Promise<void> {
    watching.abort();
    await supervisor.close();
  }

  try {
    await new Promise<void>((resolve, reject) => {
      const job: WatchedJob = (onRead) =>
        supervisor.url === ""
          ? load("listening", onRead).then(resolve, reject)
          : load("reloaded", onRead).catch(reportReload);
      void (options.watch ? watch(job, watching.signal) : job(() => {}));
    });
  } catch (thrown) {
    await close();
    throw thrown;
  }
  return { url: supervisor.url, close };
}

function diagnosticsOf(thrown: unknown): readonly Diagnostic[] {
  return thrown instanceof UdfcError ? thrown.diagnostics : [systemFailure(String(thrown))];
}

async function findRemote(sources: SourceOptions): Promise<RemoteSignature[]> {
  const { project, diagnostics } = await openWorkspace(sources);
  if (diagnostics.some(isError)) throw new UdfcError(diagnostics);
  const signatures = project.signatures.filter(isRemote);
  if (signatures.length === 0) throw new UdfcError(nothingToServe());
  return signatures;
}
