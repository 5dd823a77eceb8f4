// Unlike those of `Number`, these convert their argument.
import * as Number from "./constructor.js";

export function isNaN(value: number): boolean {
  return Number.isNaN(+value);
}

export function isFinite(value: number): boolean {
  return Number.isFinite(+value);
}
