import { unwatchFile, watchFile } from "node:fs";

const POLL_MILLISECONDS = 200;

/**
 * Runs an action when any of some files changes, never two at once. It polls, which unlike events
 * follows a file that an editor replaces, one that does not exist yet, and a container's volume.
 */
export class Watcher {
  readonly #paths = new Set<string>();
  #queue = Promise.resolve();
  #isQueued = false;
  #isClosed = false;

  constructor(private readonly action: () => Promise<void>) {}

  add(path: string): void {
    if (this.#isClosed || this.#paths.has(path) || path.includes("node_modules")) return;
    this.#paths.add(path);
    watchFile(path, { interval: POLL_MILLISECONDS }, this.#onChange);
  }

  /** Runs the action after the one in progress. */
  run(): Promise<void> {
    const outcome = this.#queue.then(() => {
      this.#isQueued = false;
      return this.#isClosed ? undefined : this.action();
    });
    this.#queue = outcome.catch(() => {});
    return outcome;
  }

  close(): void {
    this.#isClosed = true;
    for (const path of this.#paths) unwatchFile(path, this.#onChange);
  }

  readonly #onChange = (now: { mtimeMs: number }, before: { mtimeMs: number }): void => {
    // A file that is missing is reported once, without having changed.
    if (this.#isQueued || (now.mtimeMs === 0 && before.mtimeMs === 0)) return;
    this.#isQueued = true;
    void this.run();
  };
}
