// The errors of the language's own operations.
import { isArray, isObject } from "../../intrinsics.js";
import { stop } from "../../operations/throwing.js";
import { builtIn, descendsFrom, descriptionOf, type Properties } from "../primitives.js";

/** In the order of the runtime's `call.rs`. */
const enum Problem {
  NotCallable,
  NotConstructor,
  ReadOfNothing,
  WriteOfNothing,
  ReadOnly,
  NotExtensible,
  NotConfigurable,
  NoPrivateMember,
  NoValueYet,
  NotObject,
  SymbolToText,
}

/** A value as an error shows it, without running any of the program's code. */
export function describe(value: unknown): string {
  if (typeof value === "symbol") return `Symbol(${descriptionOf(value) ?? ""})`;
  if (isArray(value)) return "[object Array]";
  return isObject(value) ? "#<Object>" : `${value}`;
}

function messageFor(problem: Problem, subject: string, key: string): string {
  switch (problem) {
    case Problem.NotCallable:
      return `${subject} is not a function`;
    case Problem.NotConstructor:
      return `${subject} is not a constructor`;
    case Problem.ReadOfNothing:
      return `Cannot read properties of ${subject} (reading '${key}')`;
    case Problem.WriteOfNothing:
      return `Cannot set properties of ${subject} (setting '${key}')`;
    case Problem.ReadOnly:
      return `Cannot assign to read only property '${key}' of object '#<Object>'`;
    case Problem.NotExtensible:
      return `Cannot add property ${key}, object is not extensible`;
    case Problem.NotConfigurable:
      return `Cannot redefine or delete property '${key}'`;
    case Problem.NoPrivateMember:
      return "Cannot use a private member of an object whose class did not declare it";
    case Problem.NotObject:
      return `Cannot use 'in' operator to search for '${key}' in ${subject}`;
    case Problem.SymbolToText:
      return "Cannot convert a Symbol value to a string";
    default:
      return `Cannot convert a ${subject.length > 7 && subject[0] === "S" ? "Symbol" : "BigInt"} value to a number`;
  }
}

/** The runtime's hook. */
export function complain(problem: Problem, subject: unknown, key: unknown): never {
  if (problem === Problem.NoValueYet)
    throw new ReferenceError("Cannot access a variable before initialization");
  throw new TypeError(messageFor(problem, describe(subject), describe(key)));
}

export function uncaught(thrown: unknown): never {
  if (typeof thrown === "string") stop("Uncaught", thrown);
  if (!descendsFrom(thrown, builtIn("Error.prototype")))
    stop("Uncaught", isObject(thrown) ? "an object" : `a ${typeof thrown}`);
  const { name, message } = thrown as Properties;
  stop(typeof name === "string" ? name : "Error", typeof message === "string" ? message : "");
}
