export { parse } from "./parse.js";
export { stringify } from "./stringify.js";

export function $tag(): string {
  return "JSON";
}
