import { CollectionIterator } from "../collections/iterator.js";
import { elementAt, inherits, isObject } from "../intrinsics.js";
import { decodeFormPart, encodeFormPart } from "./form-encoding.js";

interface Pair {
  readonly name: string;
  readonly value: string;
}

function toScalars(value: unknown): string {
  return `${value}`.toWellFormed();
}

function parseQuery(query: string): Pair[] {
  const parts = (query.startsWith("?") ? query.slice(1) : query).split("&");
  return parts
    .filter((part) => part !== "")
    .map((part) => {
      const sign = part.indexOf("=");
      const name = decodeFormPart(sign < 0 ? part : part.slice(0, sign));
      return { name, value: sign < 0 ? "" : decodeFormPart(part.slice(sign + 1)) };
    });
}

export class URLSearchParams {
  #pairs: Pair[] = [];
  /** Tells a URL that its query is out of date. */
  $isChanged = false;

  constructor(source?: unknown) {
    if (source === undefined || source === null) return;
    if (!isObject(source)) this.#pairs = parseQuery(toScalars(source));
    else if (inherits(source, "$iterator")) this.#appendAll(source as Iterable<unknown>);
    else for (const [name, value] of Object.entries(source)) this.set(name, value);
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(name: unknown, value: unknown): void {
    this.#change();
    this.#pairs.push({ name: toScalars(name), value: toScalars(value) });
  }

  delete(name: unknown, value?: unknown): void {
    this.#change();
    const matches = this.#matcher(name, value);
    this.#pairs = this.#pairs.filter((pair) => !matches(pair));
  }

  get(name: unknown): string | null {
    return this.#pairs.find(this.#matcher(name))?.value ?? null;
  }

  getAll(name: unknown): string[] {
    return this.#pairs.filter(this.#matcher(name)).map((pair) => pair.value);
  }

  has(name: unknown, value?: unknown): boolean {
    return this.#pairs.some(this.#matcher(name, value));
  }

  set(name: unknown, value: unknown): void {
    this.#change();
    const pair = { name: toScalars(name), value: toScalars(value) };
    const first = this.#pairs.findIndex(this.#matcher(pair.name));
    this.delete(pair.name);
    this.#pairs.splice(first < 0 ? this.size : first, 0, pair);
  }

  sort(): void {
    this.#change();
    this.#pairs.sort((left, right) => +(left.name > right.name) - +(left.name < right.name));
  }

  toString(): string {
    return this.#pairs
      .map(({ name, value }) => `${encodeFormPart(name)}=${encodeFormPart(value)}`)
      .join("&");
  }

  forEach(visit: (value: string, name: string, all: this) => void, receiver?: unknown): void {
    for (const [name, value] of this) visit.call(receiver, value, name, this);
  }

  keys(): unknown {
    return new CollectionIterator(this, (all, cursor) => all.$item(cursor)[0]);
  }

  values(): unknown {
    return new CollectionIterator(this, (all, cursor) => all.$item(cursor)[1]);
  }

  entries(): unknown {
    return new CollectionIterator(this, (all, cursor) => all.$item(cursor));
  }

  [Symbol.iterator](): Iterator<[string, string]> {
    return this.entries() as Iterator<[string, string]>;
  }

  $read(query: string): void {
    this.#pairs = parseQuery(query);
    this.$isChanged = false;
  }

  $seek(cursor: number): number {
    return cursor < this.#pairs.length ? cursor : -1;
  }

  $item(cursor: number): [string, string] {
    const { name, value } = elementAt(this.#pairs, cursor);
    return [name, value];
  }

  $after(cursor: number): number {
    return cursor + 1;
  }

  /** Called first, so that a wrong receiver is refused before an argument is converted. */
  #change(): void {
    this.$isChanged = true;
  }

  #matcher(givenName: unknown, givenValue?: unknown): (pair: Pair) => boolean {
    const name = toScalars(givenName);
    const value = givenValue === undefined ? undefined : toScalars(givenValue);
    return (pair) => pair.name === name && (value === undefined || pair.value === value);
  }

  #appendAll(pairs: Iterable<unknown>): void {
    for (const pair of pairs) {
      const parts = isObject(pair) ? [...(pair as Iterable<unknown>)] : [];
      if (parts.length !== 2)
        throw new TypeError("Each query pair must be an iterable [name, value] tuple");
      this.append(parts[0], parts[1]);
    }
  }
}
