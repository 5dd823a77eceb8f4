import { elementAt, inherits, isKnownAscii, pushElement, reserveElements } from "../intrinsics.js";
import { between, betweenOffsets, byteSize, findOffset, maySplitPair } from "./natives.js";
import { positionOf } from "./positions.js";

interface Splitter {
  $split(text: string, limit: number | undefined): string[];
}

function pushUnits(parts: string[], text: string, limit: number): void {
  reserveElements(parts, Math.min(text.length, limit));
  for (let position = 0; position < text.length && position < limit; position++)
    pushElement(parts, elementAt(text, position));
}

function pushByPosition(parts: string[], text: string, needle: string, limit: number): void {
  for (let start = 0; parts.length < limit;) {
    const end = positionOf(text, needle, start);
    pushElement(parts, between(text, start, end < 0 ? text.length : end));
    if (end < 0) return;
    start = end + needle.length;
  }
}

export function split(this: string, separator?: unknown, limit?: number): string[] {
  if (inherits(separator, "$split")) return (separator as Splitter).$split(this, limit);
  const most = limit === undefined ? 2 ** 32 - 1 : limit >>> 0;
  const needle = `${separator}`;
  const parts: string[] = [];
  if (separator === undefined) {
    if (most > 0) pushElement(parts, this);
  } else if (needle === "") {
    pushUnits(parts, this, most);
  } else if (!isKnownAscii(needle) && maySplitPair(needle)) {
    pushByPosition(parts, this, needle, most);
  } else {
    for (let start = 0; parts.length < most;) {
      const end = findOffset(this, needle, start);
      pushElement(parts, betweenOffsets(this, start, end < 0 ? byteSize(this) : end));
      if (end < 0) break;
      start = end + byteSize(needle);
    }
  }
  return parts;
}
