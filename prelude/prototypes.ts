// The methods of the built-ins that are not classes. Each takes `this` as its first parameter.
// `name$2` is preferred for a call with two arguments, and `get$name` is a getter.
export * as Array from "./array/prototype.js";
export * as ArrayBuffer from "./typed-array/buffer-prototype.js";
export * as BigInt from "./bigint/prototype.js";
export * as Boolean from "./boolean/prototype.js";
export * as Function from "./function.js";
export * as Number from "./number/prototype.js";
export * as Object from "./object/prototype.js";
export * as String from "./string/prototype.js";
export * as TypedArray from "./typed-array/prototype.js";
