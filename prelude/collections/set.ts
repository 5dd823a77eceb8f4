import { bound, type Callback, requireFunction } from "../array/callbacks.js";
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
    requireFunction(this.add);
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
    for (let cursor = tableSeek(this.#table, 0); cursor >= 0; cursor = this.$seek(cursor + 1)) {
      const value = this.$item(cursor);
      visit(value, value, this);
    }
  }

  keys(): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), valueAt);
  }

  values(): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), valueAt);
  }

  entries(): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), entryAt);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), valueAt);
  }

  /** Reading the table throws for any other receiver. */
  #checked(): this {
    void this.#table;
    return this;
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
