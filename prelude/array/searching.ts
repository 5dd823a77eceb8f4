// Finding an element by its position or value. Typed arrays share these.
import { toInteger } from "../intrinsics.js";
import { has, itemAt, type Items, lengthOf, presentAt, relativeIndex } from "./elements.js";

export function at(this: Items, position: number): unknown {
  const index = toInteger(position);
  return this[index < 0 ? toInteger(index + lengthOf(this)) : index];
}

/** A search of no elements does not convert its start. */
function firstIndex(start: number | undefined, length: number): number {
  return start === undefined || length === 0 ? 0 : relativeIndex(start, length);
}

export function includes(this: Items, wanted: unknown, start?: number): boolean {
  const length = lengthOf(this);
  for (let index = firstIndex(start, length); index < length; index++) {
    const item = itemAt(this, index);
    if (item === wanted || (isNotANumber(wanted) && isNotANumber(item))) return true;
  }
  return false;
}

function isNotANumber(value: unknown): boolean {
  return typeof value === "number" && value !== value;
}

export function indexOf(this: Items, wanted: unknown, start?: number): number {
  const length = lengthOf(this);
  for (let index = firstIndex(start, length); index < length; index++) {
    if (has(this, index) && presentAt(this, index) === wanted) return index;
  }
  return -1;
}

export function lastIndexOf(this: Items, wanted: unknown, ...start: number[]): number {
  const length = lengthOf(this);
  const given = start.length > 0 && length > 0 ? toInteger(start[0]) : -1;
  const last = given < 0 ? toInteger(length + given) : given;
  for (let index = last < length ? last : length - 1; index >= 0; index--) {
    if (has(this, index) && presentAt(this, index) === wanted) return index;
  }
  return -1;
}
