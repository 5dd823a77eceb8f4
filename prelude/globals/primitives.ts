export * as BigInt from "../bigint/constructor.js";
export * as Boolean from "../boolean/constructor.js";
export { Date } from "../date/date.js";
export * as Math from "../math/index.js";
export * as Number from "../number/constructor.js";
export { parseFloat, parseInt } from "../number/constructor.js";
export { isFinite, isNaN } from "../number/globals.js";
export * as String from "../string/constructor.js";
