// These hold their keys strongly. A program cannot tell, and all is freed when the call ends.
import { requireFunction } from "../array/callbacks.js";
import { isObject, newTable, tableDelete, tableGet, tableHas, tableSet } from "../intrinsics.js";
import { type Entry, requireEntry } from "./map.js";

export class WeakMap {
  readonly #table = newTable<unknown, unknown>();

  constructor(entries?: Iterable<Entry> | null) {
    if (entries === undefined || entries === null) return;
    requireFunction(this.set);
    for (const entry of entries) {
      requireEntry(entry);
      this.set(entry[0], entry[1]);
    }
  }

  get(key: unknown): unknown {
    return tableGet(this.#table, key);
  }

  has(key: unknown): boolean {
    return tableHas(this.#table, key);
  }

  set(key: unknown, value: unknown): this {
    if (!isObject(key)) throw new TypeError("Invalid value used as weak map key");
    tableSet(this.#table, key, value);
    return this;
  }

  delete(key: unknown): boolean {
    return tableDelete(this.#table, key);
  }
}

export class WeakSet {
  readonly #table = newTable<unknown, undefined>();

  constructor(values?: Iterable<unknown> | null) {
    if (values === undefined || values === null) return;
    requireFunction(this.add);
    for (const value of values) this.add(value);
  }

  has(value: unknown): boolean {
    return tableHas(this.#table, value);
  }

  add(value: unknown): this {
    if (!isObject(value)) throw new TypeError("Invalid value used in weak set");
    tableSet(this.#table, value, undefined);
    return this;
  }

  delete(value: unknown): boolean {
    return tableDelete(this.#table, value);
  }
}
