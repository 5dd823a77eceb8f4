// The methods of a regular expression whose `exec` or flags the program has replaced.
import { type Items, lengthOf } from "../../array/elements.js";
import { callWith, pushElement, toInteger } from "../../intrinsics.js";
import { between } from "../../string/natives.js";
import { within } from "../../string/positions.js";
import { substitute } from "../../string/substitution.js";
import { END, newIterator } from "../iterators/steps.js";
import { speciesOf } from "../operations/classes.js";
import { hasFlag, builtIn, constructWith, type Properties } from "../primitives.js";
import { toObject } from "../receivers.js";
import { execute } from "./instances.js";

function indexAfter(text: string, index: number, flags: string): number {
  const isPair = hasFlag(flags, "u") && (text.codePointAt(index) ?? 0) > 0xffff;
  return index + (isPair ? 2 : 1);
}

export function lastIndexOf(instance: Properties): number {
  const index = toInteger(instance.lastIndex);
  return index > 0 ? index : 0;
}

/** The matched text. An empty match moves `lastIndex` on. */
function stepOver(instance: Properties, result: Properties, text: string, flags: string): string {
  const matched = `${result[0]}`;
  if (matched === "") instance.lastIndex = indexAfter(text, lastIndexOf(instance), flags);
  return matched;
}

export function match(instance: Properties, text: string): unknown {
  const flags = `${instance.flags}`;
  if (!hasFlag(flags, "g")) return execute(instance, text);
  instance.lastIndex = 0;
  const texts: string[] = [];
  for (let result = execute(instance, text); result; result = execute(instance, text))
    pushElement(texts, stepOver(instance, result, text, flags));
  return texts.length === 0 ? null : texts;
}

export function matchAll(instance: Properties, text: string): unknown {
  const maker = speciesOf(instance, builtIn("RegExp"));
  const flags = `${instance.flags}`;
  const copy = constructWith(maker, [instance, flags], maker);
  copy.lastIndex = lastIndexOf(instance);
  let isDone = false;
  return newIterator(builtIn("%RegExpStringIterator%"), () => {
    const result = isDone ? null : execute(copy, text);
    isDone = !hasFlag(flags, "g");
    if (result && !isDone) stepOver(copy, result, text, flags);
    return result ?? END;
  });
}

function replacementOf(
  result: Properties,
  text: string,
  replacement: unknown,
): { start: number; end: number; inserted: string } {
  const count = lengthOf(result as unknown as Items);
  const matched = `${result[0]}`;
  const start = within(toInteger(result.index), text.length);
  const end = start + matched.length;
  const values: unknown[] = [matched];
  for (let index = 1; index < count; index++) {
    const group = result[index];
    pushElement(values, group === undefined ? group : `${group}`);
  }
  const { groups } = result;
  if (typeof replacement !== "string") {
    const more = groups === undefined ? [start, text] : [start, text, groups];
    return { start, end, inserted: `${callWith(replacement, undefined, [...values, ...more])}` };
  }
  const named = groups === undefined ? undefined : toObject(groups);
  const inserted = substitute(replacement, {
    matched: () => matched,
    before: () => between(text, 0, start),
    after: () => between(text, within(end, text.length), text.length),
    groupCount: values.length - 1,
    group: (index) => values[index] as string | undefined,
    named: named && ((name) => (named[name] === undefined ? "" : `${named[name]}`)),
  });
  return { start, end, inserted };
}

export function replace(instance: Properties, text: string, replacement: unknown): string {
  const flags = `${instance.flags}`;
  const isGlobal = hasFlag(flags, "g");
  if (isGlobal) instance.lastIndex = 0;
  const results: Properties[] = [];
  for (let result = execute(instance, text); result; result = execute(instance, text)) {
    pushElement(results, result);
    if (!isGlobal) break;
    stepOver(instance, result, text, flags);
  }
  let replaced = "";
  let kept = 0;
  for (const result of results) {
    const { start, end, inserted } = replacementOf(result, text, replacement);
    if (start < kept) continue;
    replaced += between(text, kept, start) + inserted;
    kept = end;
  }
  return replaced + between(text, within(kept, text.length), text.length);
}

export function split(instance: Properties, text: string, limit: number | undefined): unknown[] {
  const maker = speciesOf(instance, builtIn("RegExp"));
  const flags = `${instance.flags}`;
  const splitter = constructWith(
    maker,
    [instance, hasFlag(flags, "y") ? flags : `${flags}y`],
    maker,
  );
  const most = limit === undefined ? 2 ** 32 - 1 : limit >>> 0;
  const parts: unknown[] = [];
  if (most === 0 || (text === "" && execute(splitter, text))) return parts;
  let start = 0;
  for (let from = 0; from < text.length;) {
    splitter.lastIndex = from;
    const result = execute(splitter, text);
    const end = result ? within(lastIndexOf(splitter), text.length) : start;
    if (!result || end === start) {
      from = indexAfter(text, from, flags);
      continue;
    }
    pushElement(parts, between(text, start, from));
    const count = parts.length < most ? lengthOf(result as unknown as Items) : 0;
    for (let index = 1; index < count && parts.length < most; index++)
      pushElement(parts, result[index]);
    if (parts.length === most) return parts;
    from = start = end;
  }
  pushElement(parts, between(text, start, text.length));
  return parts;
}
