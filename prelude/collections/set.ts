import { bound, type Callback } from "../array/callbacks.js";
import {
  newTable,
  tableClear,
  tableDelete,
  tableHas,
  tableKeyAt,
  tableSeek,
  tableSet,
  tableSize,
} from "../intrinsics.js";
import { CollectionIterator } from "./iterator.js";
import { withoutNegativeZero } from "./map.js";

function valueAt(set: Set, cursor: number): unknown {
  return set.$item(cursor);
}

function entryAt(set: Set, cursor: number): [unknown, unknown] {
  const value = set.$item(cursor);
  return [value, value];
}

export class Set {
  readonly #table = newTable<unknown, undefined>();

  constructor(values?: Iterable<unknown> | null) {
    if (values === undefined || values === null) return;
    for (const value of values) this.add(value);
  }

  get size(): number {
    return tableSize(this.#table);
  }

  has(value: unknown): boolean {
    return tableHas(this.#table, value);
  }

  add(value: unknown): this {
    tableSet(this.#table, withoutNegativeZero(value), undefined);
    return this;
  }

  delete(value: unknown): boolean {
    return tableDelete(this.#table, value);
  }

  clear(): void {
    tableClear(this.#table);
  }

  forEach(callback: Callback, receiver?: unknown): void {
    const visit = bound(callback, receiver);
    for (let cursor = this.$seek(0); cursor >= 0; cursor = this.$seek(cursor + 1)) {
      const value = this.$item(cursor);
      visit(value, value, this);
    }
  }

  keys(): Iterator<unknown> {
    return new CollectionIterator(this, valueAt);
  }

  values(): Iterator<unknown> {
    return new CollectionIterator(this, valueAt);
  }

  entries(): Iterator<unknown> {
    return new CollectionIterator(this, entryAt);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new CollectionIterator(this, valueAt);
  }

  $seek(cursor: number): number {
    return tableSeek(this.#table, cursor);
  }

  $item(cursor: number): unknown {
    return tableKeyAt(this.#table, cursor);
  }

  $after(cursor: number): number {
    return cursor + 1;
  }
}
