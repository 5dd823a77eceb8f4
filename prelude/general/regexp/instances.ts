// Regular expressions as objects, and their one true way of matching.
import { callWith, isObject, toInteger } from "../../intrinsics.js";
import {
  endOf,
  find,
  indexOf,
  type Matcher,
  newMatcher,
  positionOf,
  reuseFor,
} from "../../regexp/matcher.js";
import type { Pattern } from "../../regexp/pattern.js";
import { matchOf } from "../../regexp/results.js";
import {
  builtIn,
  createObject,
  hasFlag,
  type Properties,
  putOwn,
  slotOf,
  WRITABLE,
} from "../primitives.js";
import { incompatible } from "../receivers.js";

export type Instance = Properties &
  Record<"$match" | "$matchAll" | "$search", (text: string) => unknown>;

/** It keeps its last matcher, which knows where `lastIndex` lies, so a loop of `exec` takes linear time. */
type Matching = Pattern & { $matcher?: Matcher };

export function regExpOf(pattern: Pattern): Instance {
  const made = createObject(builtIn("RegExp.prototype"));
  putOwn(made, "lastIndex", 0, WRITABLE);
  made.$pattern = pattern;
  return made as Instance;
}

export function patternIn(value: unknown): Matching {
  return slotOf<Matching>(value, "$pattern") ?? incompatible("a regular expression");
}

export function isRegExp(value: unknown): boolean {
  if (!isObject(value)) return false;
  const matcher = (value as Properties).$match;
  return matcher === undefined ? slotOf(value, "$pattern") !== undefined : !!matcher;
}

/** The next match, which moves `lastIndex` if the flags say so. */
export function findIn(instance: Properties, text: string): Matcher | undefined {
  const pattern = patternIn(instance);
  const index = toInteger(instance.lastIndex);
  const isSticky = hasFlag(pattern.flags, "y");
  if (!isSticky && !hasFlag(pattern.flags, "g")) {
    const matcher = newMatcher(pattern.$program, text);
    return find(pattern, matcher, 0, false) ? matcher : undefined;
  }
  const kept = pattern.$matcher;
  const matcher = kept && reuseFor(kept, text) ? kept : newMatcher(pattern.$program, text);
  pattern.$matcher = matcher;
  const found =
    index <= text.length &&
    find(pattern, matcher, index > 0 ? positionOf(matcher, index) : 0, isSticky);
  instance.lastIndex = found ? indexOf(matcher, endOf(matcher, 0)) : 0;
  return found ? matcher : undefined;
}

export function builtInExec(instance: Properties, text: string): unknown {
  const matcher = findIn(instance, text);
  const pattern = patternIn(instance);
  return matcher ? matchOf(pattern, matcher, text, hasFlag(pattern.flags, "d")) : null;
}

/** Matches by the `exec` that the object has. */
export function execute(instance: Properties, text: string): Properties | null {
  const { exec } = instance;
  const result =
    typeof exec === "function" ? callWith(exec, instance, [text]) : builtInExec(instance, text);
  if (result === null || isObject(result)) return result as Properties | null;
  throw new TypeError("exec must return an object or null");
}
