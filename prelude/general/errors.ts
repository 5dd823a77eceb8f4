import { isObject, raise } from "../intrinsics.js";
import { createObject, type Properties, putOwn, UNLISTED } from "./primitives.js";

/** A module keeps no frames, so a stack is its first line alone. */
function addStack(error: Properties): void {
  const { name, message } = error;
  const title = typeof name === "string" ? name : "Error";
  const hasMessage = typeof message === "string" && message !== "";
  putOwn(error, "stack", hasMessage ? `${title}: ${message}` : title, UNLISTED);
}

function makeError(prototype: object, message: unknown, options: unknown): Properties {
  const error = createObject(prototype);
  error.$isError = true;
  putOwn(error, "stack", undefined, UNLISTED);
  if (message !== undefined) putOwn(error, "message", `${message}`, UNLISTED);
  if (isObject(options) && "cause" in options) putOwn(error, "cause", options.cause, UNLISTED);
  addStack(error);
  return error;
}

export class Error {
  static $construct(...given: unknown[]): object {
    return makeError(this.prototype, given[0], given[1]);
  }

  static $call(...given: unknown[]): object {
    return this.$construct(...given);
  }

  static captureStackTrace(error: unknown): void {
    if (!isObject(error)) raise("TypeError", "Invalid argument");
    addStack(error as Properties);
  }

  toString(this: unknown): string {
    if (!isObject(this)) raise("TypeError", "Error.prototype.toString needs an object");
    const { name = "Error" } = this as Properties;
    const title = `${name}`;
    const { message = "" } = this as Properties;
    const text = `${message}`;
    return title === "" || text === "" ? title + text : `${title}: ${text}`;
  }
}

export class AggregateError extends Error {
  static override $construct(...given: unknown[]): object {
    const error = makeError(this.prototype, given[1], given[2]);
    putOwn(error, "errors", [...(given[0] as unknown[])], UNLISTED);
    return error;
  }
}

export class EvalError extends Error {}
export class RangeError extends Error {}
export class ReferenceError extends Error {}
export class SyntaxError extends Error {}
export class TypeError extends Error {}
export class URIError extends Error {}
