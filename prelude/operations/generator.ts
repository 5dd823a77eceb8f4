// Generators. The compiler turns a body into a coroutine, which talks to its object by a channel.
import { generalise, type Unset } from "../intrinsics.js";
import type { Native } from "../native.js";

type Coroutine = Native<"Coroutine">;

/** Runs to the next `yield`, and tells whether the body ended instead. */
declare function resume(coroutine: Coroutine): boolean;

export class Channel {
  $given: Unset;
  $sent: unknown = undefined;
  $result: unknown = undefined;
  $closing = false;

  $give(item: unknown): void {
    this.$given = item;
  }

  $finish(result: unknown): void {
    this.$result = result;
  }
}

const enum State {
  Fresh,
  Suspended,
  Running,
  Finished,
}

export class Generator {
  readonly #channel: Channel;
  readonly #coroutine: Coroutine;
  #state = State.Fresh;

  constructor(channel: Channel, coroutine: Coroutine) {
    this.#channel = channel;
    this.#coroutine = coroutine;
  }

  /** Whether the body gave another item. */
  #advance(): boolean {
    if (this.#state === State.Finished) return false;
    if (this.#state === State.Running) throw new TypeError("Generator is already running");
    this.#state = State.Running;
    let ended = true;
    try {
      ended = resume(this.#coroutine);
    } finally {
      this.#state = ended ? State.Finished : State.Suspended;
      this.#channel.$closing = false;
    }
    return !ended;
  }

  #step(): IteratorResult<unknown, unknown> {
    const channel = this.#channel;
    if (this.#advance()) return { value: channel.$given, done: false };
    const value = channel.$result;
    channel.$result = undefined;
    return { value, done: true };
  }

  next(sent?: unknown): IteratorResult<unknown, unknown> {
    this.#channel.$sent = sent;
    return this.#step();
  }

  return(result?: unknown): IteratorResult<unknown, unknown> {
    if (this.#state === State.Fresh) this.#state = State.Finished;
    this.#channel.$result = result;
    this.#channel.$closing = true;
    return this.#step();
  }

  throw(): never {
    return generalise("Generator.prototype.throw");
  }

  [Symbol.iterator](): this {
    return this;
  }

  get [Symbol.toStringTag](): string {
    return "Generator";
  }

  $seek(): number {
    this.#channel.$sent = undefined;
    if (this.#advance()) return 0;
    this.#channel.$result = undefined;
    return -1;
  }

  $item(): unknown {
    return this.#channel.$given;
  }

  $after(): number {
    return 0;
  }

  $close(): void {
    this.return();
  }
}
