// Properties whose keys are known only when running.
import { validLength } from "../array/elements.js";
import {
  attachProperties,
  entriesOf,
  failUnsupported,
  hasElement,
  hasOwn,
  isArray,
  propertiesOf,
  resizeArray,
  type Table,
  tableGet,
  tableHas,
  tableSet,
  toInteger,
  removeElements,
  unitCode,
  elementAt,
} from "../intrinsics.js";

/** @rust string::is_listed */
export declare function isListed(name: string, names: string): boolean;

const LARGEST_INDEX = 2 ** 32 - 2;

/** The array index that a key stands for, or -1. */
export function indexOfKey(key: unknown): number {
  if (typeof key === "number") return key === toInteger(key) && key >= 0 ? toInteger(key) : -1;
  const text = `${key}`;
  if (text === "" || text.length > 10 || (text.length > 1 && elementAt(text, 0) === "0")) return -1;
  let index = 0;
  for (let position = 0; position < text.length; position++) {
    const digit = unitCode(elementAt(text, position)) - 48;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
    if (index > LARGEST_INDEX) return -1;
  }
  return index;
}

/** Node would find a method here, and a module does not hold them by name. */
export function inheritedByText(_value: unknown, key: string, inherited: string): undefined {
  if (isListed(key, inherited))
    failUnsupported("reading an inherited property, such as `constructor`, by a computed key");
  return undefined;
}

export function entryByText(
  entries: Table<string, unknown>,
  key: string,
  inherited: string,
): unknown {
  const value = tableGet(entries, key);
  if (value !== undefined || tableHas(entries, key)) return value;
  return inheritedByText(entries, key, inherited);
}

export function elementByText(items: ArrayLike<unknown>, key: string, inherited: string): unknown {
  const index = indexOfKey(key);
  if (index >= 0) return items[index];
  const named = propertiesOf(items);
  if (named !== undefined && hasOwn(named, key)) return named[key];
  return key === "length" ? items.length : inheritedByText(items, key, inherited);
}

export function setEntry(
  entries: Table<string, unknown>,
  key: string,
  value: unknown,
  accessors: string,
): void {
  if (isListed(key, accessors))
    failUnsupported("setting `__proto__` or an accessor by a computed key");
  tableSet(entries, key, value);
}

export function setElementByText(items: unknown[], key: string, value: unknown): void {
  const index = indexOfKey(key);
  if (index < 0) failUnsupported("setting a named property of an array by a computed key");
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
