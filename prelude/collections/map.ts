import { bound, type Callback, describe, requireFunction } from "../array/callbacks.js";
import {
  isKnown,
  isObject,
  newTable,
  tableClear,
  tableDelete,
  tableGet,
  tableHas,
  tableKeyAt,
  tableSeek,
  tableSet,
  tableSize,
  tableValueAt,
} from "../intrinsics.js";
import { CollectionIterator } from "./iterator.js";

export type Entry = readonly [key: unknown, value: unknown];

export function requireEntry(entry: Entry): void {
  if (!isObject(entry))
    throw new TypeError(`Iterator value ${describe(entry)} is not an entry object`);
}

/** A table does this itself, but for a key that is a constant, and so is not stored. */
export function withoutNegativeZero(key: unknown): unknown {
  return isKnown(key) && key === 0 ? 0 : key;
}

function keyAt(map: Map, cursor: number): unknown {
  return map.$key(cursor);
}

function valueAt(map: Map, cursor: number): unknown {
  return map.$value(cursor);
}

function entryAt(map: Map, cursor: number): Entry {
  return map.$item(cursor);
}

export class Map {
  readonly #table = newTable<unknown, unknown>();

  constructor(entries?: Iterable<Entry> | null) {
    if (entries === undefined || entries === null) return;
    requireFunction(this.set);
    for (const entry of entries) {
      requireEntry(entry);
      this.set(entry[0], entry[1]);
    }
  }

  get size(): number {
    return tableSize(this.#table);
  }

  get(key: unknown): unknown {
    return tableGet(this.#table, key);
  }

  has(key: unknown): boolean {
    return tableHas(this.#table, key);
  }

  set(key: unknown, value: unknown): this {
    tableSet(this.#table, withoutNegativeZero(key), value);
    return this;
  }

  delete(key: unknown): boolean {
    return tableDelete(this.#table, key);
  }

  clear(): void {
    tableClear(this.#table);
  }

  forEach(callback: Callback, receiver?: unknown): void {
    const visit = bound(callback, receiver);
    for (let cursor = tableSeek(this.#table, 0); cursor >= 0; cursor = this.$seek(cursor + 1)) {
      visit(this.$value(cursor), this.$key(cursor), this);
    }
  }

  keys(): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), keyAt);
  }

  values(): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), valueAt);
  }

  entries(): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), entryAt);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new CollectionIterator(this.#checked(), entryAt);
  }

  /** Reading the table throws for any other receiver. */
  #checked(): this {
    void this.#table;
    return this;
  }

  $seek(cursor: number): number {
    return tableSeek(this.#table, cursor);
  }

  $key(cursor: number): unknown {
    return tableKeyAt(this.#table, cursor);
  }

  $value(cursor: number): unknown {
    return tableValueAt(this.#table, cursor);
  }

  $item(cursor: number): Entry {
    return [this.$key(cursor), this.$value(cursor)];
  }

  $after(cursor: number): number {
    return cursor + 1;
  }
}
