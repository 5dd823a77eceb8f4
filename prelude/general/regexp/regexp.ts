import { isObject, prototypeOf } from "../../intrinsics.js";
import { is } from "../../object/constructor.js";
import { newMatcher, positionOf } from "../../regexp/matcher.js";
import { escapeSource, type Pattern, type Replacer } from "../../regexp/pattern.js";
import { replaceEach, replaceFound } from "../../regexp/replacing.js";
import { iterateMatches, matchedTexts, matchOf, splitAround } from "../../regexp/results.js";
import { builtIn, countEntries, hasFlag, type Properties, slotOf } from "../primitives.js";
import { incompatible } from "../receivers.js";
import { newRegExp } from "./building.js";
import * as byExec from "./by-exec.js";
import { builtInExec, execute, findIn, isRegExp, patternIn, regExpOf } from "./instances.js";

/** Its `lastIndex` and its pattern. */
const USUAL_ENTRIES = 2;

function receiver(value: unknown): Properties {
  return isObject(value) ? (value as Properties) : incompatible("a regular expression");
}

/** Its pattern, unless the program could watch the steps of a method. */
function usualPattern(instance: Properties): Pattern | undefined {
  const prototype = builtIn("RegExp.prototype");
  const isUsual =
    prototypeOf(instance) === prototype &&
    prototype.exec === builtIn("RegExp.prototype.exec") &&
    countEntries(instance) === USUAL_ENTRIES;
  return isUsual ? slotOf<Pattern>(instance, "$pattern") : undefined;
}

function flagOf(value: unknown, flag: string): boolean | undefined {
  return value === builtIn("RegExp.prototype") ? undefined : hasFlag(patternIn(value).flags, flag);
}

export class RegExp {
  static $construct(source: unknown, flags: unknown): object {
    const isLike = isRegExp(source);
    const pattern = slotOf<Pattern>(source, "$pattern");
    if (pattern && (flags === undefined || flags === pattern.flags)) return regExpOf(pattern);
    const model = pattern ?? (isLike ? (source as Properties) : undefined);
    if (!model) return newRegExp(source, flags);
    return newRegExp(model.source, flags === undefined ? model.flags : flags);
  }

  static $call(source: unknown, flags: unknown): unknown {
    const isSame = flags === undefined && isRegExp(source) && receiver(source).constructor === this;
    return isSame ? source : RegExp.$construct(source, flags);
  }

  get source(): string {
    return escapeSource(
      (this as unknown) === builtIn("RegExp.prototype") ? "" : patternIn(this).source,
    );
  }

  get flags(): string {
    const given = receiver(this);
    let flags = given.hasIndices ? "d" : "";
    if (given.global) flags += "g";
    if (given.ignoreCase) flags += "i";
    if (given.multiline) flags += "m";
    if (given.dotAll) flags += "s";
    if (given.unicode) flags += "u";
    if (given.unicodeSets) flags += "v";
    return given.sticky ? `${flags}y` : flags;
  }

  get hasIndices(): boolean | undefined {
    return flagOf(this, "d");
  }

  get global(): boolean | undefined {
    return flagOf(this, "g");
  }

  get ignoreCase(): boolean | undefined {
    return flagOf(this, "i");
  }

  get multiline(): boolean | undefined {
    return flagOf(this, "m");
  }

  get dotAll(): boolean | undefined {
    return flagOf(this, "s");
  }

  get unicode(): boolean | undefined {
    return flagOf(this, "u");
  }

  get unicodeSets(): boolean | undefined {
    return flagOf(this, "v");
  }

  get sticky(): boolean | undefined {
    return flagOf(this, "y");
  }

  toString(): string {
    return `/${receiver(this).source}/${this.flags}`;
  }

  exec(given: unknown): unknown {
    patternIn(this);
    return builtInExec(receiver(this), `${given}`);
  }

  test(given: unknown): boolean {
    const instance = receiver(this);
    const text = `${given}`;
    if (instance.exec === builtIn("RegExp.prototype.exec")) return !!findIn(instance, text);
    return execute(instance, text) !== null;
  }

  $match(given: unknown): unknown {
    const instance = receiver(this);
    const text = `${given}`;
    const pattern = usualPattern(instance);
    if (!pattern) return byExec.match(instance, text);
    if (!hasFlag(pattern.flags, "g")) return builtInExec(instance, text);
    instance.lastIndex = 0;
    return matchedTexts(pattern, text, hasFlag(pattern.flags, "y"));
  }

  $matchAll(given: unknown): unknown {
    const instance = receiver(this);
    const text = `${given}`;
    const pattern = usualPattern(instance);
    if (!pattern || !hasFlag(pattern.flags, "g")) return byExec.matchAll(instance, text);
    const matcher = newMatcher(pattern.$program, text);
    const start = positionOf(matcher, byExec.lastIndexOf(instance));
    return iterateMatches(pattern, matcher, start, hasFlag(pattern.flags, "y"), () =>
      matchOf(pattern, matcher, text, hasFlag(pattern.flags, "d")),
    );
  }

  $search(given: unknown): unknown {
    const instance = receiver(this);
    const text = `${given}`;
    const before = instance.lastIndex;
    if (!is(before, 0)) instance.lastIndex = 0;
    const result = execute(instance, text);
    if (!is(instance.lastIndex, before)) instance.lastIndex = before;
    return result ? result.index : -1;
  }

  $split(given: unknown, limit: number | undefined): unknown {
    const instance = receiver(this);
    const text = `${given}`;
    const pattern = usualPattern(instance);
    if (!pattern) return byExec.split(instance, text, limit);
    const most = limit === undefined ? 2 ** 32 - 1 : limit >>> 0;
    return splitAround(pattern, text, most, hasFlag(pattern.flags, "y"));
  }

  $replace(given: unknown, replacer: unknown): string {
    const instance = receiver(this);
    const text = `${given}`;
    const replacement = typeof replacer === "function" ? (replacer as Replacer) : `${replacer}`;
    const pattern = usualPattern(instance);
    if (!pattern) return byExec.replace(instance, text, replacement);
    if (hasFlag(pattern.flags, "g")) {
      instance.lastIndex = 0;
      return replaceEach(pattern, text, replacement, hasFlag(pattern.flags, "y"));
    }
    const matcher = findIn(instance, text);
    return matcher ? replaceFound(pattern, matcher, text, replacement) : text;
  }
}
