// The iterators of arrays and typed arrays.
import { CollectionIterator } from "../collections/iterator.js";
import { elementAt } from "../intrinsics.js";

type Indexed = ArrayLike<unknown> & { $seek(cursor: number): number };

function keyAt(_items: Indexed, index: number): number {
  return index;
}

function valueAt(items: Indexed, index: number): unknown {
  return elementAt(items, index);
}

function entryAt(items: Indexed, index: number): [number, unknown] {
  return [index, elementAt(items, index)];
}

export function keys(this: Indexed): Iterator<unknown> {
  return new CollectionIterator(this, keyAt);
}

export function values(this: Indexed): Iterator<unknown> {
  return new CollectionIterator(this, valueAt);
}

export function entries(this: Indexed): Iterator<unknown> {
  return new CollectionIterator(this, entryAt);
}

export { values as $iterator };
