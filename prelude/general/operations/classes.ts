// Classes, `super`, and `new` of a built-in.
import { callWith, isObject, prototypeOf } from "../../intrinsics.js";
import { defineOrThrow } from "../object/descriptors.js";
import {
  builtIn,
  CONFIGURABLE,
  createObject,
  descendsFrom,
  descriptionOf,
  getFor,
  isConstructor,
  type Key,
  ownFlags,
  type Properties,
  putOwn,
  setFor,
  setPrototype,
  slotOf,
  UNLISTED,
} from "../primitives.js";
import { toObject } from "../receivers.js";
import { toKey } from "./coercion.js";
import { describe } from "./throwing.js";

export function prototypeUnder(parent: unknown): object {
  if (parent === null) return createObject(null);
  if (!isConstructor(parent))
    throw new TypeError(`Class extends value ${describe(parent)} is not a constructor or null`);
  const prototype: unknown = parent.prototype;
  if (isObject(prototype) || prototype === null) return createObject(prototype);
  throw new TypeError("Class extends value does not have valid prototype property");
}

export function joinClass(made: object, prototype: object, parent: unknown): object {
  if (isObject(parent)) setPrototype(made, parent);
  putOwn(made, "prototype", prototype, 0);
  putOwn(prototype, "constructor", made, UNLISTED);
  return made;
}

export function defineMethod(holder: object, key: Key, value: unknown, writable: boolean): void {
  if (ownFlags(holder, key) < 0) putOwn(holder, key, value, writable ? UNLISTED : 0);
  else if (writable)
    defineOrThrow(holder, key, {
      value,
      writable,
      enumerable: false,
      configurable: true,
      hasValue: true,
    });
  else throw new TypeError("Cannot initialize private methods twice on the same object");
}

export function defineAccessor(
  holder: object,
  key: Key,
  code: unknown,
  isGetter: boolean,
  enumerable: boolean,
): void {
  const part = isGetter ? { get: code, hasGet: true } : { set: code, hasSet: true };
  defineOrThrow(holder, key, { ...part, enumerable, configurable: true });
}

/** Gives a function the name that its key says, unless it is a class with a `name` of its own. */
export function named(code: Properties, key: Key, prefix: string): unknown {
  if (ownFlags(code, "name") !== CONFIGURABLE) return code;
  const description = typeof key === "symbol" ? descriptionOf(key) : undefined;
  const name = typeof key !== "symbol" ? key : description === undefined ? "" : `[${description}]`;
  putOwn(code, "name", `${prefix}${name}`, CONFIGURABLE);
  return code;
}

export function requireThis(receiver: unknown): unknown {
  if (receiver !== undefined) return receiver;
  throw new ReferenceError(
    "Must call super constructor in derived class before accessing 'this' or returning from derived constructor",
  );
}

export function firstThis(made: unknown, current: unknown): unknown {
  if (current === undefined) return made;
  throw new ReferenceError("Super constructor may only be called once");
}

export function derivedResult(value: unknown, receiver: unknown): unknown {
  if (isObject(value)) return value;
  if (value === undefined) return requireThis(receiver);
  throw new TypeError("Derived constructors may only return object or undefined");
}

export function getSuper(home: object, key: unknown, receiver: unknown): unknown {
  return getFor(toObject(prototypeOf(home)), toKey(key), receiver);
}

export function setSuper(
  home: object,
  key: unknown,
  value: unknown,
  receiver: unknown,
  isStrict: boolean,
): unknown {
  if (!setFor(toObject(prototypeOf(home)), toKey(key), value, receiver) && isStrict)
    throw new TypeError(`Cannot assign to read only property '${describe(key)}' of object`);
  return value;
}

/** `instanceof` for a function that leaves it to its `prototype`. */
export function hasUsualInstance(maker: unknown, value: unknown): boolean {
  if (typeof maker !== "function") return false;
  const target = slotOf(maker, "$target");
  if (target !== undefined) return instanceOf(value, target);
  if (!isObject(value)) return false;
  const prototype: unknown = maker.prototype;
  if (isObject(prototype)) return descendsFrom(value, prototype);
  throw new TypeError(
    `Function has non-object prototype '${describe(prototype)}' in instanceof check`,
  );
}

export function instanceOf(value: unknown, maker: unknown): boolean {
  if (!isObject(maker)) throw new TypeError("Right-hand side of 'instanceof' is not an object");
  const test = (maker as Properties).$hasInstance;
  if (test === builtIn("Function.prototype.$hasInstance")) return hasUsualInstance(maker, value);
  if (test !== undefined && test !== null) return !!callWith(test, maker, [value]);
  if (typeof maker === "function") return hasUsualInstance(maker, value);
  throw new TypeError("Right-hand side of 'instanceof' is not callable");
}

function prototypeFrom(target: Properties, maker: Properties): object {
  const { prototype } = target;
  return (isObject(prototype) ? prototype : maker.prototype) as object;
}

/** Makes what a built-in constructor made an instance of the subclass that asked for it. */
export function adopt(made: object, target: Properties, maker: Properties): object {
  if (target === maker) return made;
  if (maker === builtIn("Object")) return createObject(prototypeFrom(target, maker));
  setPrototype(made, prototypeFrom(target, maker));
  return made;
}

export function instantiate(
  initialise: unknown,
  values: unknown[],
  target: Properties,
  maker: Properties,
): object {
  const made = createObject(prototypeFrom(target, maker));
  callWith(initialise, made, values);
  return made;
}

export function species(this: unknown): unknown {
  return this;
}

/** The class of the objects that a method of this one should make. */
export function speciesOf(object: Properties, usual: unknown): unknown {
  const maker: unknown = object.constructor;
  if (maker === undefined) return usual;
  if (!isObject(maker)) throw new TypeError("The .constructor property is not an object");
  const found = (maker as Properties).$species ?? usual;
  if (isConstructor(found)) return found;
  throw new TypeError("object.constructor[Symbol.species] is not a constructor");
}
