// The methods of String that make a regular expression of whatever they are given.
import { RegExp } from "./regexp.js";
import type { Match } from "./results.js";

export function match(this: string, pattern?: unknown): Match | null {
  return (pattern instanceof RegExp ? pattern : new RegExp(pattern)).$match(`${this}`);
}

export function matchAll(this: string, pattern?: unknown): unknown {
  return (pattern instanceof RegExp ? pattern : new RegExp(pattern, "g")).$matchAll(`${this}`);
}

export function search(this: string, pattern?: unknown): number {
  return (pattern instanceof RegExp ? pattern : new RegExp(pattern)).$search(`${this}`);
}
