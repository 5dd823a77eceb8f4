export * as Array from "../array/constructor.js";
export { Map } from "../collections/map.js";
export { Set } from "../collections/set.js";
export { WeakMap, WeakSet } from "../collections/weak.js";
export * as JSON from "../json/index.js";
export * as Object from "../object/constructor.js";
export { ArrayBuffer } from "../typed-array/buffer.js";
export * from "../typed-array/kinds.js";
