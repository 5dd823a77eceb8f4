// The threads of one worker. One runs every batch, until a call holds it too long: then another is
// started for the rest, and a call that never returns is ended with its thread.
import type { RemoteSignature } from "../../targets/singlestore/external/index.js";
import type { Answerer, Control, Question } from "./answer.js";
import { describeThrown, Failure } from "./failure.js";
import { Garbage } from "./garbage.js";
import type { Answer } from "./invoke.js";
import type { Job } from "./messages.js";
import { type Log, logEntry } from "./settings.js";
import { type Batch, Thread } from "./thread.js";

/** Each loads the functions for itself, and may hold a model. */
const MOST_THREADS = 8;
/** A thread that is busy for this long, or for a quarter of the time-out, is given no more. */
const HELD_MILLISECONDS = 1000;
/** How long a call may go on after its batch has timed out. */
const PATIENCE_MILLISECONDS = 1000;
const IDLE_MILLISECONDS = 60_000;
/** A batch that others hold up may take this much longer than three time-outs, and no more. */
const EXCUSE_MILLISECONDS = 30_000;

function isWanted({ cancellation }: Batch): boolean {
  return !cancellation.isCancelled;
}

export class Threads implements Answerer {
  readonly signatures: readonly RemoteSignature[];
  readonly #heldMilliseconds: number;
  readonly #garbage = new Garbage();
  #threads: Thread[] = [];
  #waiting: Batch[] = [];

  constructor(
    private readonly job: Job,
    private readonly log: Log,
  ) {
    this.signatures = job.signatures;
    this.#heldMilliseconds = Math.max(
      Math.min(HELD_MILLISECONDS, job.settings.timeoutMilliseconds / 4),
      40,
    );
  }

  /** Throws `UdfcError` if the functions cannot be loaded. */
  async start(): Promise<void> {
    await this.#spawn().ready;
    setInterval(() => this.#watch(), this.#heldMilliseconds / 4);
  }

  async answer(question: Question, control: Control): Promise<Answer> {
    this.#garbage.add(question.body);
    const answer = await new Promise<Answer>((resolve, reject) => {
      const { cancellation } = control;
      cancellation.listen(() => reject(cancellation.reason));
      this.#waiting.push({ ...control, question, arrived: performance.now(), resolve, reject });
      this.#dispatch();
    });
    this.#garbage.add(answer.body);
    return answer;
  }

  #isHeld(thread: Thread): boolean {
    return thread.busyFor() >= this.#heldMilliseconds;
  }

  #dispatch(): void {
    this.#waiting = this.#waiting.filter(isWanted);
    if (this.#waiting.length === 0) return;
    const free = this.#threads.find(
      (each) => each.isReady && !each.isWornOut && !this.#isHeld(each),
    );
    if (free) return this.#waiting.splice(0).forEach((batch) => free.ask(batch));
    const isStarting = this.#threads.some(({ isReady }) => !isReady);
    if (!isStarting && this.#threads.length < MOST_THREADS) this.#spawn();
  }

  #spawn(): Thread {
    const thread = new Thread(this.job, this.#heldMilliseconds / 4, this.log);
    this.#threads.push(thread);
    thread.ready.then(
      () => this.#dispatch(),
      (thrown: unknown) => {
        this.#remove(thread);
        for (const batch of this.#waiting.splice(0))
          batch.reject(new Failure(500, describeThrown(thrown)));
      },
    );
    void thread.ended.then((ended) => {
      if (!thread.isReady || !this.#threads.includes(thread)) return;
      this.log(logEntry("error", "restarting", { ended }));
      this.#replace(thread, `the thread that ran the function ended ${ended}`);
    });
    return thread;
  }

  #remove(thread: Thread): void {
    this.#threads = this.#threads.filter((each) => each !== thread);
    thread.stop();
  }

  /** The batch that was running fails. The others that the thread had start again elsewhere. */
  #replace(thread: Thread, reason: string): void {
    const unstarted = thread.takeBack();
    const { running } = thread;
    const started = [...thread.batches.values()];
    this.#remove(thread);
    // If none is known to be at fault, any may be.
    for (const batch of running ? [running] : started.splice(0))
      batch.reject(new Failure(500, reason));
    this.#waiting.unshift(...started.filter((batch) => batch !== running), ...unstarted);
    if (this.#threads.length === 0) this.#spawn();
    this.#dispatch();
  }

  #excuse(batch: Batch): void {
    const longest = 3 * this.job.settings.timeoutMilliseconds + EXCUSE_MILLISECONDS;
    if (isWanted(batch) && performance.now() - batch.arrived < longest) batch.restartClock();
  }

  #watchHeld(thread: Thread): void {
    this.#waiting.push(...thread.takeBack());
    const { running } = thread;
    for (const batch of thread.batches.values())
      if (running && batch !== running) this.#excuse(batch);
    const limit = this.job.settings.timeoutMilliseconds + PATIENCE_MILLISECONDS;
    const isOverdue = running && !isWanted(running) && performance.now() - running.arrived >= limit;
    if (!isOverdue && thread.busyFor() < limit) return;
    this.log(logEntry("error", "stuck", { function: running?.question.name }));
    this.#replace(thread, "the function never returned");
  }

  #watch(): void {
    for (const [index, thread] of this.#threads.entries()) {
      const isIdle =
        thread.batches.size === 0 && performance.now() - thread.lastUsed > IDLE_MILLISECONDS;
      if (this.#isHeld(thread)) this.#watchHeld(thread);
      else if (isIdle && thread.isReady && (index > 0 || thread.isWornOut)) this.#remove(thread);
    }
    for (const batch of this.#waiting) this.#excuse(batch);
    this.#dispatch();
  }
}
