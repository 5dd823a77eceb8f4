// The calls that one batch makes, and how they are paced and stopped.
import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { Cancellation } from "./cancellation.js";
import type { Slots } from "./slots.js";

/** How long calls may hold the thread before other requests, time-outs and hang-ups are seen to. */
const TURN_MILLISECONDS = 20;
/** Reading the clock costs more than a quick call, so up to this many in a row go without it. */
const LONGEST_STRIDE = 32;

export class Work {
  #lastReading = Date.now();
  #turnEnd = this.#lastReading + TURN_MILLISECONDS;
  #stride = 1;
  #untilReading = 0;
  #pending = 0;
  #onSettled: (() => void) | undefined;

  /** Once cancelled, the work stops and fails with the reason given. */
  constructor(
    private readonly slots: Slots,
    private readonly cancellation: Cancellation,
  ) {
    // A call that ignores the signal may never settle, and must not keep its slot for ever.
    cancellation.listen(() => this.#settle(this.#pending));
  }

  /** For a function that asks to be told when its batch stops. */
  newSignal(): AbortSignal {
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    this.cancellation.listen(() => controller.abort(this.cancellation.reason));
    return controller.signal;
  }

  get mustWait(): boolean {
    return this.slots.isFull || this.isTurnOver;
  }

  get isTurnOver(): boolean {
    if (--this.#untilReading < 0) {
      const now = Date.now();
      this.#stride = now === this.#lastReading ? Math.min(2 * this.#stride, LONGEST_STRIDE) : 1;
      this.#untilReading = this.#stride - 1;
      this.#lastReading = now;
    }
    return this.#lastReading > this.#turnEnd;
  }

  /** Call it for as long as `mustWait`. */
  async wait(): Promise<void> {
    this.cancellation.throwIfCancelled();
    if (this.isTurnOver) return this.nextTurn();
    await this.slots.vacancy(this.cancellation);
    this.cancellation.throwIfCancelled();
  }

  async nextTurn(): Promise<void> {
    await setImmediate();
    this.#turnEnd = Date.now() + TURN_MILLISECONDS;
    this.cancellation.throwIfCancelled();
  }

  /** Holds a slot until the call settles. Its failure stops all the work. */
  track(call: Promise<void>): void {
    this.slots.take();
    this.#pending++;
    call.then(
      () => this.#settle(1),
      (thrown: unknown) => this.fail(thrown),
    );
  }

  fail(reason: unknown): void {
    this.cancellation.cancel(reason);
  }

  async finish(): Promise<void> {
    if (this.#pending > 0) await new Promise<void>((resolve) => (this.#onSettled = resolve));
    this.cancellation.throwIfCancelled();
  }

  #settle(count: number): void {
    if (this.#pending === 0) return;
    this.#pending -= count;
    this.slots.release(count);
    if (this.#pending === 0) this.#onSettled?.();
  }
}
