import { bound, type Callback } from "../../array/callbacks.js";
import { type Items, lengthOf } from "../../array/elements.js";
import { abandonIterator, recordOf, stepIterator } from "../operations/iteration.js";
import { builtIn, constructWith, isConstructor, type Properties } from "../primitives.js";
import { toObject } from "../receivers.js";
import { arrayOfLength, createElement } from "./making.js";

function madeBy(maker: unknown, length: number | undefined): unknown[] {
  if (maker === builtIn("Array") || !isConstructor(maker)) return arrayOfLength(length ?? 0);
  return constructWith(maker, length === undefined ? [] : [length], maker) as unknown as unknown[];
}

export function of(this: unknown, ...items: unknown[]): unknown[] {
  const made = madeBy(this, items.length);
  for (let index = 0; index < items.length; index++) createElement(made, index, items[index]);
  made.length = items.length;
  return made;
}

function fill(made: unknown[], source: unknown, method: unknown, convert?: Callback): void {
  const record = recordOf(source, method);
  let count = 0;
  try {
    for (let item = stepIterator(record); !record.$done; item = stepIterator(record)) {
      createElement(made, count, convert ? convert(item, count) : item);
      count++;
    }
  } catch (error) {
    abandonIterator(record);
    throw error;
  }
  made.length = count;
}

export function from(
  this: unknown,
  source: unknown,
  callback?: Callback,
  receiver?: unknown,
): unknown[] {
  if (callback !== undefined) bound(callback, undefined);
  const convert =
    callback && ((item: unknown, index: unknown) => callback.call(receiver, item, index));
  const method = (source as Properties).$iterator;
  if (method !== undefined && method !== null) {
    const made = madeBy(this, undefined);
    fill(made, source, method, convert);
    return made;
  }
  const items = toObject(source) as unknown as Items;
  const length = lengthOf(items);
  const made = madeBy(this, length);
  for (let index = 0; index < length; index++)
    createElement(made, index, convert ? convert(items[index], index) : items[index]);
  made.length = length;
  return made;
}
