import { type Items, lengthOf } from "../array/elements.js";
import {
  callWith,
  failUnsupported,
  isObject,
  prototypeOf,
  pushElement,
  toInteger,
} from "../intrinsics.js";
import { hasUsualInstance } from "./operations/classes.js";
import { runBound } from "./operations/functions.js";
import {
  CONFIGURABLE,
  isNative,
  isPlainArray,
  ownFlags,
  type Properties,
  putOwn,
  removeOwn,
  setPrototype,
  slotOf,
} from "./primitives.js";
import { incompatible } from "./receivers.js";

/** The items of a list of arguments, in an array that `callWith` can take. */
export function listOf(values: unknown): unknown[] {
  if (isPlainArray(values)) return values as unknown[];
  if (!isObject(values)) throw new TypeError("CreateListFromArrayLike called on non-object");
  const length = lengthOf(values as Items);
  const list: unknown[] = [];
  for (let index = 0; index < length; index++) pushElement(list, (values as Items)[index]);
  return list;
}

export function apply(this: unknown, receiver: unknown, values: unknown): unknown {
  if (typeof this !== "function") incompatible("a function");
  return callWith(this, receiver, values === undefined || values === null ? [] : listOf(values));
}

export function bind(this: Properties, receiver: unknown, ...values: unknown[]): unknown {
  if (typeof this !== "function") throw new TypeError("Bind must be called on a function");
  return newBound(this, receiver, values);
}

function newBound(target: Properties, receiver: unknown, values: unknown[]): unknown {
  const bound = function (...given: unknown[]): unknown {
    return runBound(bound, given, new.target);
  } as unknown as Properties;
  const length = ownFlags(target, "length") < 0 ? 0 : target.length;
  const whole = typeof length !== "number" ? 0 : length === Infinity ? length : toInteger(length);
  const { name } = target;
  putOwn(bound, "length", whole > values.length ? whole - values.length : 0, CONFIGURABLE);
  putOwn(bound, "name", `bound ${typeof name === "string" ? name : ""}`, CONFIGURABLE);
  removeOwn(bound, "prototype");
  setPrototype(bound, prototypeOf(target) as object | null);
  bound.$target = target;
  bound.$receiver = receiver;
  bound.$values = values;
  return bound;
}

export function toString(this: unknown): string {
  if (typeof this !== "function") return incompatible("a function");
  if (!isNative(this)) return failUnsupported("the source text of a function");
  return `function ${slotOf(this, "$target") === undefined ? this.name : ""}() { [native code] }`;
}

export function $hasInstance(this: unknown, value: unknown): boolean {
  return hasUsualInstance(this, value);
}
