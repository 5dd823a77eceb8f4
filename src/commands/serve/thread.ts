// A thread that runs the functions, as the one that serves HTTP sees it.
import type { Worker } from "node:worker_threads";
import { workerDied } from "../../diagnostics/catalogue/serve.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { startThread } from "../../workspace/thread.js";
import type { Control, Question } from "./answer.js";
import { classOf, Failure } from "./failure.js";
import type { Answer } from "./invoke.js";
import {
  BEAT,
  type FromThread,
  type Job,
  NEXT_TICKET,
  ownCopy,
  RUNNING,
  type ThreadData,
  type ToThread,
} from "./messages.js";
import { type Log, logEntry } from "./settings.js";

export interface Batch extends Control {
  readonly question: Question;
  readonly arrived: number;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (failure: unknown) => void;
}

/** Tickets are 32-bit, so a thread is given no more batches than this. */
const LAST_TICKET = 2 ** 31 - 2;

export class Thread {
  readonly ready: Promise<void>;
  /** Says how it ended. */
  readonly ended: Promise<string>;
  isReady = false;
  /** Those that it has been given and has not answered, by ticket. A cancelled one stays until then. */
  readonly batches = new Map<number, Batch>();
  lastUsed = performance.now();
  readonly #shared = new Int32Array(new SharedArrayBuffer(12));
  readonly #worker: Worker;
  #ticket = 1;
  #beat = { count: 0, seen: performance.now() };

  constructor(job: Job, beatMilliseconds: number, log: Log) {
    this.#shared[NEXT_TICKET] = this.#ticket;
    const workerData: ThreadData = { job, shared: this.#shared, beatMilliseconds };
    this.#worker = startThread("thread-main", import.meta.url, { workerData });
    this.ended = new Promise((resolve) => {
      this.#worker.once("error", (thrown) =>
        resolve(`on ${(thrown as NodeJS.ErrnoException).code ?? classOf(thrown)}`),
      );
      this.#worker.once("exit", (code) => resolve(`with status ${code}`));
    });
    this.ready = new Promise((resolve, reject) => {
      this.#worker.on("message", (message: FromThread) => {
        if (message.kind === "failed") return reject(new UdfcError(message.diagnostics));
        if (message.kind === "uncaught")
          return log(logEntry("error", "uncaught", { error: message.error }));
        if (message.kind !== "ready") return this.#settle(message);
        this.isReady = true;
        this.#beat.seen = performance.now();
        resolve();
      });
      void this.ended.then((how) => reject(new UdfcError(workerDied(how))));
    });
  }

  get isWornOut(): boolean {
    return this.#ticket > LAST_TICKET;
  }

  /** The batch whose code was the last to start running. */
  get running(): Batch | undefined {
    return this.batches.get(Atomics.load(this.#shared, RUNNING));
  }

  /** For how many milliseconds it has not come back to its event loop. */
  busyFor(): number {
    const [count, now] = [Atomics.load(this.#shared, BEAT), performance.now()];
    if (count !== this.#beat.count || !this.isReady) this.#beat = { count, seen: now };
    return now - this.#beat.seen;
  }

  ask(batch: Batch): void {
    const ticket = this.#ticket++;
    const { cancellation } = batch;
    this.batches.set(ticket, batch);
    this.lastUsed = performance.now();
    // The batch keeps its own bytes, since it may have to start again on another thread.
    const body = ownCopy(batch.question.body);
    this.#tell({ kind: "ask", ticket, question: { ...batch.question, body } }, [body.buffer]);
    cancellation.listen(() => {
      const { status, message } = cancellation.reason as Failure;
      if (this.batches.has(ticket)) this.#tell({ kind: "cancel", ticket, status, message });
    });
  }

  /** Takes back the batches that it has not started, which it then never will. */
  takeBack(): Batch[] {
    const first = Atomics.exchange(this.#shared, NEXT_TICKET, this.#ticket);
    const unstarted = [...this.batches].filter(([ticket]) => ticket >= first);
    for (const [ticket] of unstarted) this.batches.delete(ticket);
    return unstarted.map(([, batch]) => batch);
  }

  stop(): void {
    void this.#worker.terminate();
  }

  #tell(message: ToThread, moved?: ArrayBuffer[]): void {
    this.#worker.postMessage(message, moved);
  }

  #settle(message: FromThread & { kind: "answer" | "failure" }): void {
    const batch = this.batches.get(message.ticket);
    this.batches.delete(message.ticket);
    if (message.kind === "failure") {
      return batch?.reject(new Failure(message.status, message.message, message.details));
    }
    const { buffer, byteOffset, length } = message.body;
    batch?.resolve({ body: Buffer.from(buffer, byteOffset, length), rows: message.rows });
  }
}
