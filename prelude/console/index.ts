// `console`. In a build each method is a function that takes nothing, so its arguments go unused.
import { isLogging } from "../intrinsics.js";
import { formatLine } from "./format.js";

/** @rust console::write */
declare function write(line: string): void;

function print(...values: unknown[]): void {
  write(formatLine(values));
}

function ignore(): void {}

export function get$log(): (...values: unknown[]) => void {
  return isLogging() ? print : ignore;
}

export { get$log as get$debug, get$log as get$error, get$log as get$info, get$log as get$warn };
