export { isArrayBuffer as isBuffer } from "../primitives.js";
