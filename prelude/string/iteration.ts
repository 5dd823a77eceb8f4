// A string is iterated by code point. The cursor is a byte offset.
import { byteSize, characterAt, offsetAfter } from "./natives.js";

export function $seek(this: string, cursor: number): number {
  return cursor < byteSize(this) ? cursor : -1;
}

export function $item(this: string, cursor: number): string {
  return characterAt(this, cursor);
}

export function $after(this: string, cursor: number): number {
  return offsetAfter(this, cursor);
}

export function* $iterator(this: string): Generator<string> {
  for (const character of this) yield character;
}
