// The program of a thread that runs the functions.
import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { DirectAnswerer } from "./answer.js";
import { Cancellation } from "./cancellation.js";
import { classOf, Failure } from "./failure.js";
import { loadFunctions } from "../../workspace/import.js";
import {
  BEAT,
  type FromThread,
  NEXT_TICKET,
  ownCopy,
  RUNNING,
  type ThreadData,
  type ToThread,
} from "./messages.js";

const { job, shared, beatMilliseconds } = workerData as ThreadData;
const port = parentPort as MessagePort;
const cancellations = new Map<number, Cancellation>();
const tickets = new AsyncLocalStorage<number>();

function tell(message: FromThread, moved?: ArrayBuffer[]): void {
  port.postMessage(message, moved);
}

async function answer(
  answerer: DirectAnswerer,
  { ticket, question }: ToThread & { kind: "ask" },
): Promise<void> {
  const cancellation = new Cancellation();
  cancellations.set(ticket, cancellation);
  shared[RUNNING] = ticket;
  try {
    const { body, rows } = await answerer.answer(question, { cancellation });
    const own = ownCopy(body);
    tell({ kind: "answer", ticket, body: own, rows }, [own.buffer]);
  } catch (thrown) {
    const { status, message, details } = thrown as Failure;
    tell({ kind: "failure", ticket, status, message, details });
  } finally {
    cancellations.delete(ticket);
  }
}

function serve(answerer: DirectAnswerer): void {
  // An error that belongs to no batch, as from a timer, must not take the others down with it.
  process.on("uncaughtException", (thrown) => tell({ kind: "uncaught", error: classOf(thrown) }));
  // A loop may start after an `await`, and must still be laid to the batch that it belongs to.
  createHook({ before: () => void (shared[RUNNING] = tickets.getStore() ?? 0) }).enable();
  setInterval(() => Atomics.add(shared, BEAT, 1), beatMilliseconds);
  port.on("message", (message: ToThread) => {
    const { ticket } = message;
    Atomics.add(shared, BEAT, 1);
    if (message.kind === "cancel") {
      cancellations.get(ticket)?.cancel(new Failure(message.status, message.message));
    } else if (Atomics.compareExchange(shared, NEXT_TICKET, ticket, ticket + 1) === ticket) {
      // Otherwise the batch was taken back, and another thread has it.
      void tickets.run(ticket, answer, answerer, message);
    }
  });
  tell({ kind: "ready" });
}

try {
  serve(new DirectAnswerer(await loadFunctions(job.signatures), job.settings));
} catch (thrown) {
  if (!(thrown instanceof UdfcError)) throw thrown;
  tell({ kind: "failed", diagnostics: thrown.diagnostics });
}
