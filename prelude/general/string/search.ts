export { isRegExp } from "../regexp/instances.js";
