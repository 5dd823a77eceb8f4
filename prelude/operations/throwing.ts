import { Error } from "../errors.js";
import { isObject } from "../intrinsics.js";

/** @rust failure::stop */
export declare function stop(name: string, message: string): never;

export function newError(kind: typeof Error, message: string): Error {
  return new kind(message);
}

/** Ends the call. Only text is reported, so that a module needs no code to print other values. */
export function uncaught(thrown: unknown): never {
  if (typeof thrown === "string") stop("Uncaught", thrown);
  if (!(thrown instanceof Error))
    stop("Uncaught", isObject(thrown) ? "an object" : `a ${typeof thrown}`);
  const { name, message } = thrown;
  stop(typeof name === "string" ? name : "Error", typeof message === "string" ? message : "");
}
