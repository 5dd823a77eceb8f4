import {
  generalise,
  presentElement,
  pushElement,
  reserveElements,
  resizeArray,
} from "../intrinsics.js";
import { isIterable } from "../operations/iteration.js";
import { bound, type Callback } from "./callbacks.js";
import { itemAt, type Items, lengthOf, validLength } from "./elements.js";

export { isArray, isArray as $hasInstance } from "../intrinsics.js";

function requireArrayMaker(maker: unknown): void {
  if (typeof maker === "function" && maker !== Array)
    generalise("`Array.of` or `Array.from` of another class");
}

export function of(this: unknown, ...items: unknown[]): unknown[] {
  requireArrayMaker(this);
  return items;
}

export function $construct$1(lengthOrItem: unknown): unknown[] {
  const items: unknown[] = [];
  if (typeof lengthOrItem === "number") resizeArray(items, validLength(lengthOrItem));
  else pushElement(items, lengthOrItem);
  return items;
}

export function $construct(...items: unknown[]): unknown[] {
  return items.length === 1 ? $construct$1(presentElement(items, 0)) : items;
}

export { $construct as $call, $construct$1 as $call$1 };

function unchanged(item: unknown): unknown {
  return item;
}

export function from(
  this: unknown,
  source: Iterable<unknown> | Items,
  callback?: Callback,
  receiver?: unknown,
): unknown[] {
  requireArrayMaker(this);
  const convert = callback === undefined ? unchanged : bound(callback, receiver);
  const items: unknown[] = [];
  if (source === undefined || source === null || isIterable(source)) {
    for (const item of source) pushElement(items, convert(item, items.length));
    return items;
  }
  const length = validLength(lengthOf(source));
  reserveElements(items, length);
  for (let index = 0; index < length; index++)
    pushElement(items, convert(itemAt(source, index), index));
  return items;
}
