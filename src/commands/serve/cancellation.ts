/**
 * Stops a batch. An `AbortController` would do, but Node frees its signal only in a full collection,
 * and with it all that the listeners hold. One for each batch halves the rate of quick functions.
 */
export class Cancellation {
  isCancelled = false;
  reason: unknown;
  readonly #listeners = new Set<() => void>();

  /** The first reason stands. */
  cancel(reason: unknown): void {
    if (this.isCancelled) return;
    this.isCancelled = true;
    this.reason = reason;
    for (const listener of this.#listeners) listener();
  }

  throwIfCancelled(): void {
    if (this.isCancelled) throw this.reason;
  }

  listen(listener: () => void): void {
    this.#listeners.add(listener);
  }

  forget(listener: () => void): void {
    this.#listeners.delete(listener);
  }
}
