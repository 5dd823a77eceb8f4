// Properties whose keys are known only when running.
import { validLength } from "../array/elements.js";
import {
  attachProperties,
  entriesOf,
  failUnsupported,
  hasElement,
  hasOwn,
  isArray,
  isObject,
  lacks,
  propertiesOf,
  removeElements,
  resizeArray,
  type Table,
  tableGet,
  tableHas,
  tableSet,
  toInteger,
  unitCode,
} from "../intrinsics.js";
import { byteAt, byteSize } from "../string/natives.js";
import { inheritedByText, isListed } from "./inherited.js";

const LARGEST_INDEX = 2 ** 32 - 2;

/** The array index that a key stands for, or -1. */
export function indexOfKey(key: unknown): number {
  if (typeof key === "number") return key === toInteger(key) && key >= 0 ? toInteger(key) : -1;
  const text = `${key}`;
  const size = byteSize(text);
  if (size === 0 || size > 10 || (size > 1 && byteAt(text, 0) === unitCode("0"))) return -1;
  let index = 0;
  for (let offset = 0; offset < size; offset++) {
    const digit = byteAt(text, offset) - unitCode("0");
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
    if (index > LARGEST_INDEX) return -1;
  }
  return index;
}

export function elementByText(items: ArrayLike<unknown>, key: string, inherited: string): unknown {
  const index = indexOfKey(key);
  if (index >= 0) return items[index];
  const named = propertiesOf(items);
  if (named !== undefined && hasOwn(named, key)) return tableGet(entriesOf(named), key);
  return key === "length" ? items.length : inheritedByText(items, key, inherited);
}

export function setEntry(
  entries: Table<string, unknown>,
  key: string,
  value: unknown,
  accessors: string,
): void {
  const isAccessor = accessors === "__proto__" ? key === accessors : isListed(key, accessors);
  if (!isAccessor || tableHas(entries, key)) return tableSet(entries, key, value);
  // The setter of `__proto__` ignores what cannot be a prototype.
  if (key !== "__proto__" || isObject(value) || value === null)
    failUnsupported("setting `__proto__` or an accessor by a computed key");
}

export function setElementByText(items: unknown[], key: string, value: unknown): void {
  const index = indexOfKey(key);
  if (index < 0) lacks("setting a named property of an array by a computed key");
  items[index] = value;
}

export function setNamedProperty(items: unknown[], name: string, value: unknown): void {
  const named = propertiesOf(items) ?? {};
  tableSet(entriesOf(named), name, value);
  attachProperties(items, named);
}

export function deleteNamedProperty(items: unknown[], key: string): void {
  const named = propertiesOf(items);
  if (named !== undefined) delete named[key];
}

export function hasOwnElement(items: ArrayLike<unknown>, key: unknown): boolean {
  const named = propertiesOf(items);
  if (named !== undefined && hasOwn(named, key)) return true;
  const index = indexOfKey(key);
  if (index < 0) return key === "length" && (isArray(items) || typeof items === "string");
  return isArray(items) ? hasElement(items, index) : index < items.length;
}

export function setLength(items: unknown[], given: number): void {
  const length = validLength(given);
  if (length === 0) removeElements(items, 0, items.length);
  else resizeArray(items, length);
}
