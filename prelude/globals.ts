// The global names that a UDF can use.
export * from "./errors.js";
export * from "./globals/collections.js";
export * from "./globals/primitives.js";
export * from "./regexp/global.js";
