import { elementAt, inherits, isKnownAscii, pushElement, reserveElements } from "../intrinsics.js";
import type { Length } from "../native.js";
import {
  between,
  betweenOffsets,
  byteSize,
  findByte,
  findOffset,
  maySplitPair,
} from "./natives.js";
import { positionOf } from "./positions.js";

interface Splitter {
  $split(text: string, limit: number | undefined): string[];
}

/**
 * As `betweenOffsets`. If nothing else holds `part`, it may change that instead, and give nothing.
 * @rust string::move_part
 */
declare function movePart(
  part: string,
  text: string,
  start: Length,
  end: Length,
): string | undefined;

function pushUnits(parts: string[], text: string, limit: number | undefined): void {
  const count = limit === undefined ? text.length : Math.min(text.length, limit);
  reserveElements(parts, count);
  for (let position = 0; position < count; position++)
    pushElement(parts, elementAt(text, position));
}

function pushByPosition(parts: string[], text: string, needle: string, limit?: number): void {
  for (let start = 0; limit === undefined || parts.length < limit;) {
    const end = positionOf(text, needle, start);
    pushElement(parts, between(text, start, end < 0 ? text.length : end));
    if (end < 0) return;
    start = end + needle.length;
  }
}

function pushByOffset(parts: string[], text: string, needle: string, limit?: number): void {
  for (let start = 0; limit === undefined || parts.length < limit;) {
    const end = findOffset(text, needle, start);
    pushElement(parts, betweenOffsets(text, start, end < 0 ? byteSize(text) : end));
    if (end < 0) return;
    start = end + byteSize(needle);
  }
}

/** For an ASCII literal. Where the array is fused away, one string moves from part to part. */
function pushAroundKnown(parts: string[], text: string, needle: string, limit?: number): void {
  const size = byteSize(text);
  let part = text;
  for (let start = 0; limit === undefined || parts.length < limit;) {
    const end =
      needle.length === 1
        ? findByte(text, needle.charCodeAt(0), start)
        : findOffset(text, needle, start);
    const fresh = movePart(part, text, start, end < 0 ? size : end);
    if (fresh !== undefined) part = fresh;
    pushElement(parts, part);
    if (end < 0) return;
    start = end + needle.length;
  }
}

export function split(this: string, separator?: unknown, limit?: number): string[] {
  if (inherits(separator, "$split")) return (separator as Splitter).$split(this, limit);
  const most = limit === undefined ? undefined : limit >>> 0;
  const needle = `${separator}`;
  const parts: string[] = [];
  if (separator === undefined) {
    if (most !== 0) pushElement(parts, this);
  } else if (needle === "") {
    pushUnits(parts, this, most);
  } else if (isKnownAscii(needle)) {
    pushAroundKnown(parts, this, needle, most);
  } else if (maySplitPair(needle)) {
    pushByPosition(parts, this, needle, most);
  } else {
    pushByOffset(parts, this, needle, most);
  }
  return parts;
}
