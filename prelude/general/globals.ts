export * as Reflect from "./reflect.js";
export * as Symbol from "./symbol/constructor.js";
export { TypedArrayConstructor as TypedArray } from "../typed-array/constructor.js";
