// A worker process, as its supervisor sees it.
import cluster, { type Worker as ClusterWorker } from "node:cluster";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { workerDied } from "../../diagnostics/catalogue/serve.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type { FromWorker, Job, ToWorker } from "./messages.js";
import { type Log, logEntry } from "./settings.js";

/** How long past a deadline a worker is left to act on it by itself. */
const PATIENCE_MILLISECONDS = 3000;

function fork(): ClusterWorker {
  // A checkout runs from its TypeScript.
  const extension = extname(import.meta.url);
  const loader = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  cluster.setupPrimary({
    exec: fileURLToPath(new URL(`worker-main${extension}`, import.meta.url)),
    execArgv: extension === ".ts" ? ["--import", loader] : [],
    args: [],
    serialization: "advanced",
  });
  return cluster.fork();
}

export class Worker {
  /** Gives the service's URL once the worker listens. */
  readonly ready: Promise<string>;
  /** Says how the process ended. */
  readonly ended: Promise<string>;
  readonly #child = fork();
  #watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly job: Job,
    private readonly log: Log,
  ) {
    // Sending to a process that has just ended fails, and its end is reported anyway.
    this.#child.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.#child.process.once("close", (code, signal) => {
        clearTimeout(this.#watchdog);
        resolve(signal ? `on ${signal}` : `with status ${code}`);
      });
    });
    this.ready = new Promise((resolve, reject) => {
      this.#child.on("message", (message: FromWorker) => {
        if (message.kind === "waiting") this.#tell({ kind: "start", job });
        else if (message.kind === "failed") reject(new UdfcError(message.diagnostics));
        else if (message.kind === "pulse") this.#onPulse(message);
        else if (message.kind === "ready") {
          this.#watchdog = this.#killAfter(job.settings.timeoutMilliseconds);
          resolve(message.url);
        }
      });
      void this.ended.then((how) => reject(new UdfcError(workerDied(how))));
    });
  }

  async stop(): Promise<void> {
    const isServing = this.#watchdog !== undefined;
    if (isServing) this.#tell({ kind: "stop" });
    else this.#child.process.kill("SIGKILL");
    const deadline = this.#killAfter(this.job.settings.graceMilliseconds);
    await this.ended;
    clearTimeout(deadline);
  }

  #tell(message: ToWorker): void {
    if (this.#child.isConnected()) this.#child.send(message);
  }

  #onPulse({ entries }: FromWorker & { kind: "pulse" }): void {
    this.#watchdog?.refresh();
    for (const entry of entries) this.log(entry);
  }

  /** For a process that is itself stuck, as when it ends with a thread that native code still holds. */
  #killAfter(milliseconds: number): NodeJS.Timeout {
    return setTimeout(() => {
      this.log(logEntry("error", "stuck", { worker: this.#child.process.pid }));
      this.#child.process.kill("SIGKILL");
    }, milliseconds + PATIENCE_MILLISECONDS);
  }
}
