// The functions that the compiler calls by name, to carry out JavaScript's own operations.
export * from "./coercion.js";
export * from "./entries.js";
export * from "./generator.js";
export * from "./iteration.js";
export * from "./keys.js";
export * from "./throwing.js";
export * from "./bytes.js";
export * from "./numeric.js";

export * from "./inherited.js";
export * from "./receiver.js";
export { Bare } from "../object/bare.js";
export { fillProgram } from "../regexp/pattern.js";
