export { describe } from "../operations/throwing.js";
