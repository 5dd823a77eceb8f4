export { RegExp } from "./regexp.js";
