export { isArray, isArray as $hasInstance } from "../intrinsics.js";
