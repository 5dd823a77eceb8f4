export { pushHole } from "../../array/copying.js";
export { patternOf } from "../../regexp/pattern.js";
export * from "../receivers.js";
export { regExpOf } from "../regexp/instances.js";
export { registerSymbol } from "../symbol/registry.js";
export { nameOfTypedArray } from "../typed-array/names.js";
export * from "./classes.js";
export * from "./functions.js";
export * from "./slow-operators.js";
