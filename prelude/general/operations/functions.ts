// `arguments`, bound functions, tagged templates, and the variables that nothing declares.
import { callWith, pushElement } from "../../intrinsics.js";
import {
  ACCESSOR,
  builtIn,
  CONFIGURABLE,
  constructWith,
  createOwn,
  globalObject,
  ownFunction,
  type Properties,
  putOwn,
  restrict,
  setQuietly,
  UNLISTED,
  WRITABLE,
} from "../primitives.js";

/** `Function.prototype` itself. */
export function nothing(): void {}

export function forbidden(): never {
  throw new TypeError(
    "'caller', 'callee', and 'arguments' properties may not be accessed on strict mode functions or the arguments objects for calls to them",
  );
}

/** Only a sloppy function gives its `callee`. */
export function newArguments(values: unknown[], callee: unknown): object {
  const made = { $isArguments: true };
  for (let index = 0; index < values.length; index++) createOwn(made, index, values[index]);
  putOwn(made, "length", values.length, UNLISTED);
  if (callee === undefined) putOwn(made, "callee", [forbidden, forbidden], ACCESSOR);
  else putOwn(made, "callee", callee, UNLISTED);
  putOwn(made, Symbol.iterator, builtIn("Array.prototype.values"), UNLISTED);
  return made;
}

export function runBound(bound: Properties, given: unknown[], target: unknown): unknown {
  const first = bound.$values as unknown[];
  const values: unknown[] = [];
  for (let index = 0; index < first.length; index++) pushElement(values, first[index]);
  for (let index = 0; index < given.length; index++) pushElement(values, given[index]);
  if (target === undefined) return callWith(bound.$target, bound.$receiver, values);
  return constructWith(bound.$target, values, target === bound ? bound.$target : target);
}

/** The code of a function that was bound during set-up. */
export function callBound(...values: unknown[]): unknown {
  return runBound(ownFunction(), values, new.target);
}

export function templateObject(cooked: unknown[], raw: string[]): object {
  restrict(raw, WRITABLE | CONFIGURABLE);
  putOwn(cooked, "raw", raw, 0);
  restrict(cooked, WRITABLE | CONFIGURABLE);
  return cooked;
}

function requireGlobal(name: string): void {
  if (!(name in globalObject())) throw new ReferenceError(`${name} is not defined`);
}

export function readGlobal(name: string): unknown {
  requireGlobal(name);
  return globalObject()[name];
}

export function typeOfGlobal(name: string): string {
  return typeof globalObject()[name];
}

export function writeGlobal(name: string, value: unknown, isStrict: boolean): unknown {
  if (!isStrict) {
    setQuietly(globalObject(), name, value);
    return value;
  }
  requireGlobal(name);
  return (globalObject()[name] = value);
}
