// `for...of` walks a cursor that starts at 0: `$seek` finds the next item or gives -1, `$item` reads
// it, and `$after` steps past it. A source that must be told of an early exit has `$close` too.
import { elementAt } from "../intrinsics.js";

export function $seek(this: ArrayLike<unknown>, cursor: number): number {
  return cursor < this.length ? cursor : -1;
}

export function $item(this: ArrayLike<unknown>, cursor: number): unknown {
  return elementAt(this, cursor);
}

export function $after(cursor: number): number {
  return cursor + 1;
}
