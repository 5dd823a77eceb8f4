// The protocol of iterators. A record follows one from its start to its end.
import { callWith, isArray, isObject, pushElement } from "../../intrinsics.js";
import { END, type Step } from "../iterators/steps.js";
import { builtIn, type Callable, isNative, type Properties, slotOf } from "../primitives.js";
import { describe } from "./throwing.js";

export interface IteratorRecord {
  /** An array itself, while it is read by index. */
  readonly $source: Properties;
  readonly $next: unknown;
  /** Lets a built-in iterator be followed without an object for each item. */
  readonly $step: Step | undefined;
  /** Missing unless an array is read by index. */
  $index: number | undefined;
  $done: boolean;
}

export function requireResult(result: unknown): Properties {
  if (isObject(result)) return result as Properties;
  throw new TypeError(`Iterator result ${describe(result)} is not an object`);
}

export function recordOf(source: unknown, method: unknown): IteratorRecord {
  if (typeof method !== "function") throw new TypeError(`${describe(source)} is not iterable`);
  const iterator = callWith(method, source, []) as Properties;
  if (!isObject(iterator))
    throw new TypeError("Result of the Symbol.iterator method is not an object");
  const { next } = iterator;
  const isPlain = isNative(next) && next === slotOf<Properties>(iterator, "$kind")?.next;
  const $step = isPlain ? slotOf<Step>(iterator, "$step") : undefined;
  return { $source: iterator, $next: next, $step, $index: undefined, $done: false };
}

export function openUnlessArray(source: unknown): IteratorRecord | undefined {
  const method = (source as Properties | undefined)?.$iterator;
  const isUsual =
    isArray(source) &&
    method === builtIn("Array.prototype.values") &&
    builtIn("%ArrayIterator%").next === builtIn("%ArrayIterator%.next");
  return isUsual ? undefined : recordOf(source, method);
}

export function openIterator(source: unknown): IteratorRecord {
  const $source = source as Properties;
  return (
    openUnlessArray(source) ?? {
      $source,
      $next: undefined,
      $step: undefined,
      $index: 0,
      $done: false,
    }
  );
}

/** The next item, or `undefined` once the record is done. One that throws is done too. */
export function stepIterator(record: IteratorRecord): unknown {
  if (record.$done) return undefined;
  const { $source: source, $index: index } = record;
  record.$done = true;
  let item: unknown;
  if (index !== undefined) {
    if (index >= (source.length as number)) return undefined;
    record.$index = index + 1;
    item = source[index];
  } else if (record.$step) {
    item = record.$step();
    if (item === END) return undefined;
  } else {
    const result = requireResult((record.$next as Callable).call(source));
    if (result.done) return undefined;
    item = result.value;
  }
  record.$done = false;
  return item;
}

export function closeIterator(record: IteratorRecord | undefined): void {
  if (record === undefined || record.$done || record.$index !== undefined) return;
  record.$done = true;
  const method = record.$source.return;
  if (method !== undefined && method !== null) requireResult(callWith(method, record.$source, []));
}

/** Closes it on the way out with an error, which nothing may replace. */
export function abandonIterator(record: IteratorRecord | undefined): void {
  try {
    closeIterator(record);
  } catch {
    // The first error goes on.
  }
}

export function remainingItems(record: IteratorRecord, items: unknown[] = []): unknown[] {
  for (let item = stepIterator(record); !record.$done; item = stepIterator(record))
    pushElement(items, item);
  return items;
}

export function pushAll(target: unknown[], source: unknown): void {
  const record = openUnlessArray(source);
  if (record) return void remainingItems(record, target);
  const items = source as unknown[];
  for (let index = 0; index < items.length; index++) pushElement(target, items[index]);
}

export function isIterable(value: unknown): boolean {
  return typeof (value as Properties).$iterator === "function";
}
