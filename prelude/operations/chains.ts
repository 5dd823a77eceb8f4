// Chains of methods that need not make the arrays in between. `src/frontend/lower/chains.ts` finds
// them, and has checked that a callback cannot see the array.
import { has, presentAt } from "../array/elements.js";
import { pushElement } from "../intrinsics.js";
import type { Index, Length, Uint8 } from "../native.js";
import { betweenOffsets, byteSize, findOffset } from "../string/natives.js";

type Callback = (item: unknown, index: number) => unknown;

/** @rust string::find_byte */
declare function findByte(text: string, byte: Uint8, offset: Length): Index;
/**
 * As `betweenOffsets`. It may change `part`, if nothing else holds that.
 * @rust string::move_part
 */
declare function movePart(part: string, text: string, start: Length, end: Length): string;

/** `separator` is ASCII, and not empty. */
function foldParts<Total>(
  text: string,
  separator: string,
  initial: Total,
  step: (total: Total, part: string, index: number) => Total,
): Total {
  const size = byteSize(text);
  let total = initial;
  let part = betweenOffsets(text, 0, 0);
  for (let start = 0, index = 0; ; index++) {
    const found =
      separator.length === 1
        ? findByte(text, separator.charCodeAt(0), start)
        : findOffset(text, separator, start);
    part = movePart(part, text, start, found < 0 ? size : found);
    total = step(total, part, index);
    if (found < 0) return total;
    start = found + separator.length;
  }
}

/** `text.split(separator).filter(test).length`, or all the parts if there is no test. */
export function countParts(text: string, separator: string, test?: Callback): number {
  return foldParts(text, separator, 0, (count, part, index) =>
    test === undefined || test(part, index) ? count + 1 : count,
  );
}

export function filterParts(text: string, separator: string, test: Callback): string[] {
  const kept: string[] = [];
  foldParts<void>(text, separator, undefined, (_, part, index) => {
    if (test(part, index)) pushElement(kept, part);
  });
  return kept;
}

export function mapParts(text: string, separator: string, convert: Callback): unknown[] {
  const results: unknown[] = [];
  foldParts<void>(text, separator, undefined, (_, part, index) => {
    pushElement(results, convert(part, index));
  });
  return results;
}

/** `items.filter(test).length`. */
export function countElements(items: unknown[], test: Callback): number {
  const { length } = items;
  let count = 0;
  for (let index = 0; index < length; index++) {
    if (has(items, index) && test(presentAt(items, index), index)) count++;
  }
  return count;
}
