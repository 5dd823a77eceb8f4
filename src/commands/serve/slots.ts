import type { Cancellation } from "./cancellation.js";

/**
 * Limits how many calls of a function are in progress. A call takes a slot only once it has
 * returned a promise, so a function that never does pays nothing for the limit.
 */
export class Slots {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(limit: number) {
    this.#free = limit;
  }

  get isFull(): boolean {
    return this.#free <= 0;
  }

  /** Resolves when `isFull` is worth checking again, or when the batch is cancelled. */
  vacancy(cancellation: Cancellation): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        cancellation.forget(wake);
        resolve();
      };
      this.#waiting.add(wake);
      cancellation.listen(wake);
    });
  }

  take(): void {
    this.#free--;
  }

  release(count: number): void {
    this.#free += count;
    // All are woken, in order, since the first may turn out not to need the slot.
    for (const wake of this.#waiting) wake();
  }
}
