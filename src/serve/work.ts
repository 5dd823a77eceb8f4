// The calls that one batch makes, and how they are paced and stopped.
import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { Slots } from "./slots.js";

/** How long calls may hold the thread before other requests, time-outs and hang-ups are seen to. */
const TURN_MILLISECONDS = 20;

export class Work {
  readonly signal: AbortSignal;
  #turnEnd = Date.now() + TURN_MILLISECONDS;
  #pending = 0;
  #onSettled: (() => void) | undefined;

  /** Aborting the controller stops the work, which then fails with the abort's reason. */
  constructor(
    private readonly slots: Slots,
    private readonly controller: AbortController,
  ) {
    this.signal = controller.signal;
    setMaxListeners(0, this.signal);
    // A call that ignores the signal may never settle, and must not keep its slot for ever.
    this.signal.addEventListener("abort", () => this.#settle(this.#pending));
  }

  get mustWait(): boolean {
    return this.slots.isFull || this.isTurnOver;
  }

  get isTurnOver(): boolean {
    return Date.now() > this.#turnEnd;
  }

  /** Call it for as long as `mustWait`. */
  async wait(): Promise<void> {
    this.signal.throwIfAborted();
    if (this.isTurnOver) return this.nextTurn();
    await this.slots.vacancy(this.signal);
    this.signal.throwIfAborted();
  }

  async nextTurn(): Promise<void> {
    await setImmediate();
    this.#turnEnd = Date.now() + TURN_MILLISECONDS;
    this.signal.throwIfAborted();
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
    this.controller.abort(reason);
  }

  async finish(): Promise<void> {
    if (this.#pending > 0) await new Promise<void>((resolve) => (this.#onSettled = resolve));
    this.signal.throwIfAborted();
  }

  #settle(count: number): void {
    if (this.#pending === 0) return;
    this.#pending -= count;
    this.slots.release(count);
    if (this.#pending === 0) this.#onSettled?.();
  }
}
