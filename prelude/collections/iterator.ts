import { isArray, isTypedArray, pushElement } from "../intrinsics.js";

/** A collection that follows the cursor protocol of `array/iteration.ts`, in steps of one. */
interface Source {
  readonly [Symbol.toStringTag]?: string;
  $seek(cursor: number): number;
}

const FINISHED = -1;

/** What `keys`, `values` and `entries` give. `read` makes the item at a cursor. */
export class CollectionIterator<Collection extends Source> {
  readonly #source: Collection;
  readonly #read: (source: Collection, cursor: number) => unknown;
  #cursor = 0;

  constructor(source: Collection, read: (source: Collection, cursor: number) => unknown) {
    this.#source = source;
    this.#read = read;
  }

  next(): IteratorResult<unknown, undefined> {
    const cursor = this.$seek();
    if (cursor < 0) return { value: undefined, done: true };
    return { value: this.$item(cursor), done: false };
  }

  [Symbol.iterator](): this {
    return this;
  }

  get [Symbol.toStringTag](): string {
    const isIndexed = isArray(this.#source) || isTypedArray(this.#source);
    return `${isIndexed ? "Array" : this.#source[Symbol.toStringTag]} Iterator`;
  }

  $seek(): number {
    if (this.#cursor === FINISHED) return FINISHED;
    const found = this.#source.$seek(this.#cursor);
    this.#cursor = found < 0 ? FINISHED : found + 1;
    return found;
  }

  /** Pushes all that is left. No code runs in between that could look at the cursor. */
  $drain(target: unknown[]): void {
    const [source, read] = [this.#source, this.#read];
    for (let cursor = this.$seek(); cursor >= 0; cursor = source.$seek(cursor + 1))
      pushElement(target, read(source, cursor));
    this.#cursor = FINISHED;
  }

  $item(cursor: number): unknown {
    return this.#read(this.#source, cursor);
  }

  $after(): number {
    return 0;
  }
}
