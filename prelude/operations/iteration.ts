import { validLength } from "../array/elements.js";
import {
  elementAt,
  generalise,
  inherits,
  isArray,
  pushElement,
  repeatElement,
  reserveElements,
  type Unset,
} from "../intrinsics.js";
import { byteSize } from "../string/natives.js";

interface Drainable {
  $drain(target: unknown[]): void;
}

export function closeIterator(iterator: Iterator<unknown>): void {
  iterator.return?.();
}

/** Lets `for...of` walk any iterator with the cursor protocol of `array/iteration.ts`. */
class Stepper {
  readonly #iterator: Iterator<unknown>;
  #item: Unset;
  #closed = false;

  constructor(iterator: Iterator<unknown>) {
    this.#iterator = iterator;
  }

  $seek(): number {
    const step = this.#iterator.next();
    if (step.done) return -1;
    this.#item = step.value;
    return 0;
  }

  $item(): unknown {
    return this.#item;
  }

  $after(): number {
    return 0;
  }

  $close(): void {
    if (this.#closed) return;
    this.#closed = true;
    closeIterator(this.#iterator);
  }
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return (
    inherits(value, "$seek") || typeof (value as Iterable<unknown>)[Symbol.iterator] === "function"
  );
}

export function stepThrough(source: Iterable<unknown> | null | undefined): unknown {
  if (typeof source?.[Symbol.iterator] !== "function")
    throw new TypeError("the value is not iterable");
  return new Stepper(source[Symbol.iterator]());
}

export function pushAll(target: unknown[], source: Iterable<unknown>): void {
  if (inherits(source, "$drain")) return (source as unknown as Drainable).$drain(target);
  if (isArray(source) && target.length === 0) reserveElements(target, source.length);
  if (typeof source === "string" && target.length === 0) reserveElements(target, byteSize(source));
  for (const item of source as Iterable<unknown>) pushElement(target, item);
}

/** The first `count` items, for an array pattern. */
export function takeItems(source: Iterable<unknown>, count: number): unknown[] {
  const items: unknown[] = [];
  if (count === 0) {
    if (!inherits(source, "$seek") || inherits(source, "$close"))
      generalise("an empty array pattern");
    return items;
  }
  for (const item of source) {
    pushElement(items, item);
    if (items.length >= count) break;
  }
  return items;
}

export function restOf(items: readonly unknown[], start: number): unknown[] {
  const rest: unknown[] = [];
  for (let index = start; index < items.length; index++) pushElement(rest, elementAt(items, index));
  return rest;
}

export function lengthOfNewArray(lengthOrItem: unknown): number {
  return typeof lengthOrItem === "number" ? validLength(lengthOrItem) : 1;
}

/** `new Array(length).fill(item)`. */
export function filledArray(length: number, item: unknown): unknown[] {
  const items: unknown[] = [];
  repeatElement(items, item, length);
  return items;
}
