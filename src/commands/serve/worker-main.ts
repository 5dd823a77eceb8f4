// The program of a worker process.
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { type FromWorker, type Job, PULSE_MILLISECONDS, type ToWorker } from "./messages.js";
import { Server } from "./server.js";
import type { LogEntry } from "./settings.js";
import { Threads } from "./threads.js";

const entries: LogEntry[] = [];
let server: Server | undefined;

function tell(message: FromWorker): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

function pulse(): Promise<unknown> {
  return tell({ kind: "pulse", entries: entries.splice(0) });
}

async function start(job: Job): Promise<void> {
  const log = (entry: LogEntry): void => void entries.push(entry);
  try {
    const threads = new Threads(job, log);
    await threads.start();
    server = new Server(threads, job.settings, log);
    await server.listen();
  } catch (thrown) {
    if (!(thrown instanceof UdfcError)) throw thrown;
    await tell({ kind: "failed", diagnostics: thrown.diagnostics });
    process.exit(1);
  }
  setInterval(() => void pulse(), PULSE_MILLISECONDS);
  await tell({ kind: "ready", url: server.url });
}

async function stop(): Promise<void> {
  await server?.close();
  await pulse();
  process.exit(0);
}

process.on("message", (message: ToWorker) => {
  void (message.kind === "start" ? start(message.job) : stop());
});
// A terminal sends Ctrl-C to every process, and it is for the supervisor to act on.
process.on("SIGINT", () => {});
process.on("SIGTERM", () => void stop());
await tell({ kind: "waiting" });
