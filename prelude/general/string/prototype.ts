// The methods of strings that first ask their argument to do the work, as a regular expression does.
import { callWith } from "../../intrinsics.js";
import { requireValue } from "../../object/value.js";
import * as replacing from "../../string/replace.js";
import * as splitting from "../../string/split.js";
import type { Properties } from "../primitives.js";
import { unboxed } from "../receivers.js";
import { newRegExp } from "../regexp/building.js";
import { isRegExp } from "../regexp/instances.js";

type Pattern = Properties | undefined | null;

export function toString(this: unknown): string {
  return unboxed(this, "string");
}

function isGiven(method: unknown): boolean {
  return method !== undefined && method !== null;
}

function requireGlobal(pattern: Pattern, method: string): void {
  if (!isRegExp(pattern)) return;
  const flags = pattern?.flags;
  requireValue(flags);
  if (!`${flags}`.includes("g"))
    throw new TypeError(`String.prototype.${method} called with a non-global RegExp argument`);
}

export function match(this: unknown, pattern: Pattern): unknown {
  requireValue(this);
  const method = pattern?.$match;
  if (isGiven(method)) return callWith(method, pattern, [this]);
  const text = `${this}`;
  return newRegExp(pattern, undefined).$match(text);
}

export function matchAll(this: unknown, pattern: Pattern): unknown {
  requireValue(this);
  requireGlobal(pattern, "matchAll");
  const method = pattern?.$matchAll;
  if (isGiven(method)) return callWith(method, pattern, [this]);
  const text = `${this}`;
  return newRegExp(pattern, "g").$matchAll(text);
}

export function search(this: unknown, pattern: Pattern): unknown {
  requireValue(this);
  const method = pattern?.$search;
  if (isGiven(method)) return callWith(method, pattern, [this]);
  const text = `${this}`;
  return newRegExp(pattern, undefined).$search(text);
}

export function replace(this: unknown, pattern: Pattern, replacement: string): unknown {
  requireValue(this);
  const method = pattern?.$replace;
  if (isGiven(method)) return callWith(method, pattern, [this, replacement]);
  return replacing.replace.call(`${this}`, `${pattern}`, replacement);
}

export function replaceAll(this: unknown, pattern: Pattern, replacement: string): unknown {
  requireValue(this);
  requireGlobal(pattern, "replaceAll");
  const method = pattern?.$replace;
  if (isGiven(method)) return callWith(method, pattern, [this, replacement]);
  return replacing.replaceAll.call(`${this}`, `${pattern}`, replacement);
}

export function split(this: unknown, separator: Pattern, limit: number | undefined): unknown {
  requireValue(this);
  const method = separator?.$split;
  if (isGiven(method)) return callWith(method, separator, [this, limit]);
  const text = `${this}`;
  const most = limit === undefined ? undefined : limit >>> 0;
  return splitting.split.call(text, separator === undefined ? undefined : `${separator}`, most);
}
