import type { Fault } from "./typed.js";

/** The faults of `Fault` in the runtime's `failure.rs`, by their numbers. A program's own follow. */
export const RUNTIME_FAULTS: readonly Fault[] = [
  { name: "Error", message: "the function trapped" },
  { name: "RangeError", message: "out of memory" },
  { name: "RangeError", message: "Maximum call stack size exceeded" },
  { name: "ReferenceError", message: "a variable or field was read before it was given a value" },
  { name: "Error", message: "the module holds this error's text", place: "marked" },
];

/** The fault whose name and message are in the module's memory. */
export const DESCRIBED_FAULT = 4;
