// The program of a worker process.
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { classOf } from "./failure.js";
import { loadFunctions } from "./load.js";
import { type FromWorker, type Job, PULSE_MILLISECONDS, type ToWorker } from "./messages.js";
import { Server } from "./server.js";
import { type LogEntry, logEntry } from "./settings.js";

const entries: LogEntry[] = [];
let server: Server | undefined;

function tell(message: FromWorker): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

function pulse(): Promise<unknown> {
  return tell({ kind: "pulse", entries: entries.splice(0) });
}

async function start({ signatures, settings }: Job): Promise<void> {
  try {
    server = new Server(await loadFunctions(signatures), settings, (entry) => entries.push(entry));
    await server.listen();
  } catch (thrown) {
    if (!(thrown instanceof UdfcError)) throw thrown;
    await tell({ kind: "failed", diagnostics: thrown.diagnostics });
    process.exit(1);
  }
  // An error that belongs to no batch, as from a timer, must not take the others down with it.
  process.on("uncaughtException", (thrown) => {
    entries.push(logEntry("error", "uncaught", { error: classOf(thrown) }));
  });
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
