import { type Items, lengthOf } from "../../array/elements.js";
import { END, newIterator } from "../iterators/steps.js";
import { builtIn } from "../primitives.js";

function iterate(items: Items, read: (index: number) => unknown): Iterator<unknown> {
  let index = 0;
  return newIterator(builtIn("%ArrayIterator%"), () =>
    index < lengthOf(items) ? read(index++) : END,
  );
}

export function keys(this: Items): Iterator<unknown> {
  return iterate(this, (index) => index);
}

export function values(this: Items): Iterator<unknown> {
  return iterate(this, (index) => this[index]);
}

export function entries(this: Items): Iterator<unknown> {
  return iterate(this, (index) => [index, this[index]]);
}
