// Serving `@remote` functions to SingleStore.
import type { SourceOptions } from "../api/sources.js";
import { isError, openWorkspace } from "../api/workspace.js";
import { nothingToServe } from "../diagnostics/catalogue/serve.js";
import { systemFailure } from "../diagnostics/catalogue/toolchain.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import { isRemote, type RemoteSignature } from "../targets/singlestore/external/index.js";
import type { Job } from "./messages.js";
import {
  checkRange,
  type Log,
  logEntry,
  type Service,
  type Settings,
  settingsFrom,
} from "./settings.js";
import { Supervisor, withFixedPort } from "./supervisor.js";
import { Watcher } from "./watch.js";

export { linkStatement } from "../targets/singlestore/external/index.js";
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
  const onRead = options.watch ? (path: string): void => watcher.add(path) : undefined;
  let isServing = false;

  const watcher: Watcher = new Watcher(async () => {
    try {
      const job: Job = { signatures: await findRemote({ files, config, onRead }), settings };
      await supervisor.run(job);
      const functions = job.signatures.map(({ databaseName }) => databaseName);
      log(
        logEntry("info", isServing ? "reloaded" : "listening", { url: supervisor.url, functions }),
      );
      isServing = true;
    } catch (thrown) {
      if (!isServing) throw thrown;
      log(logEntry("error", "reload-failed"));
      options.onReloadFailure?.(diagnosticsOf(thrown));
    }
  });

  async function close(): Promise<void> {
    watcher.close();
    await supervisor.close();
  }
  await watcher.run().catch((thrown) => close().then(() => Promise.reject(thrown)));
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
