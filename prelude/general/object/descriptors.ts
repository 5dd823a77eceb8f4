// The rules of property descriptors.
import { validLength } from "../../array/elements.js";
import { isArray, isObject, isTypedArray } from "../../intrinsics.js";
import { is } from "../../object/constructor.js";
import { isNumeric, setExotic } from "../operations/keys.js";
import { describe } from "../operations/throwing.js";
import {
  ACCESSOR,
  canExtend,
  CONFIGURABLE,
  createObject,
  ENUMERABLE,
  type Key,
  ownFlags,
  ownValue,
  type Properties,
  putOwn,
  setPrototype,
  WRITABLE,
} from "../primitives.js";

/** An attribute that is `undefined` was not given. */
export interface Descriptor {
  enumerable?: boolean;
  configurable?: boolean;
  writable?: boolean;
  hasValue?: boolean;
  value?: unknown;
  hasGet?: boolean;
  get?: unknown;
  hasSet?: boolean;
  set?: unknown;
}

function accessorPart(code: unknown, role: string): unknown {
  if (code === undefined || typeof code === "function") return code;
  throw new TypeError(`${role} must be a function: ${describe(code)}`);
}

export function toDescriptor(value: unknown): Descriptor {
  if (!isObject(value))
    throw new TypeError(`Property description must be an object: ${describe(value)}`);
  const given = value as Properties;
  const wanted: Descriptor = createObject(null);
  if ("enumerable" in given) wanted.enumerable = !!given.enumerable;
  if ("configurable" in given) wanted.configurable = !!given.configurable;
  if ((wanted.hasValue = "value" in given)) wanted.value = given.value;
  if ("writable" in given) wanted.writable = !!given.writable;
  if ((wanted.hasGet = "get" in given)) wanted.get = accessorPart(given.get, "Getter");
  if ((wanted.hasSet = "set" in given)) wanted.set = accessorPart(given.set, "Setter");
  if (isAccessor(wanted) && isData(wanted))
    throw new TypeError(
      "Invalid property descriptor. Cannot both specify accessors and a value or writable attribute",
    );
  return wanted;
}

export function descriptorOf(object: object, key: Key): object | undefined {
  const flags = ownFlags(object, key);
  if (flags < 0) return undefined;
  const value = ownValue(object, key);
  const enumerable = (flags & ENUMERABLE) !== 0;
  const configurable = (flags & CONFIGURABLE) !== 0;
  if (!(flags & ACCESSOR))
    return { value, writable: (flags & WRITABLE) !== 0, enumerable, configurable };
  return { get: (value as unknown[])[0], set: (value as unknown[])[1], enumerable, configurable };
}

function isAccessor(wanted: Descriptor): boolean {
  return !!(wanted.hasGet || wanted.hasSet);
}

function isData(wanted: Descriptor): boolean {
  return !!wanted.hasValue || wanted.writable !== undefined;
}

function withAttribute(flags: number, attribute: number, wanted: boolean | undefined): number {
  if (wanted === undefined) return flags;
  return wanted ? flags | attribute : flags & ~attribute;
}

function flagsAfter(before: number, wanted: Descriptor): number {
  let flags = before;
  if (isAccessor(wanted)) flags = (flags & ~WRITABLE) | ACCESSOR;
  else if (isData(wanted)) flags = withAttribute(flags & ~ACCESSOR, WRITABLE, wanted.writable);
  flags = withAttribute(flags, ENUMERABLE, wanted.enumerable);
  return withAttribute(flags, CONFIGURABLE, wanted.configurable);
}

function valueAfter(before: unknown, flags: number, wanted: Descriptor): unknown {
  if (!(flags & ACCESSOR)) return wanted.hasValue ? wanted.value : before;
  const pair = (before ?? [undefined, undefined]) as unknown[];
  return [wanted.hasGet ? wanted.get : pair[0], wanted.hasSet ? wanted.set : pair[1]];
}

/** What a property that is not configurable still allows. */
function mayChange(before: number, old: unknown, after: number, value: unknown): boolean {
  if ((before & ~WRITABLE) !== (after & ~WRITABLE)) return false;
  if (before & WRITABLE) return true;
  if (!(before & ACCESSOR)) return before === after && is(old, value);
  const [was, now] = [old as unknown[], value as unknown[]];
  return was[0] === now[0] && was[1] === now[1];
}

export function defineOwn(object: object, key: Key, wanted: Descriptor): boolean {
  setPrototype(wanted, null);
  if (isArray(object) && key === "length" && wanted.hasValue)
    wanted.value = validLength(wanted.value as number);
  const found = ownFlags(object, key);
  const before = found < 0 ? 0 : found;
  const flags = flagsAfter(before, wanted);
  if (isTypedArray(object) && isNumeric(key))
    return found === flags && (!wanted.hasValue || !!setExotic(object, key, wanted.value));
  const keepsKind = found >= 0 && (before & ACCESSOR) === (flags & ACCESSOR);
  const isReplaced = !!wanted.hasValue && (before & CONFIGURABLE) !== 0;
  const old = keepsKind && !isReplaced ? ownValue(object, key) : undefined;
  const value = valueAfter(old, flags, wanted);
  if (
    found < 0
      ? !canExtend(object)
      : !(before & CONFIGURABLE) && !mayChange(before, old, flags, value)
  )
    return false;
  return putOwn(object, key, value, flags);
}

export function defineOrThrow(object: object, key: Key, wanted: Descriptor): void {
  if (defineOwn(object, key, wanted)) return;
  throw new TypeError(
    ownFlags(object, key) < 0
      ? `Cannot define property ${describe(key)}, object is not extensible`
      : `Cannot redefine property: ${describe(key)}`,
  );
}
