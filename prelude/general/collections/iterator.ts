import { END, newIterator } from "../iterators/steps.js";
import { builtIn, type Properties } from "../primitives.js";

interface Source {
  readonly [Symbol.toStringTag]?: string;
  $seek(cursor: number): number;
}

function prototypeFor(source: Source): Properties {
  const tag = source[Symbol.toStringTag];
  if (tag === undefined) return builtIn("%RegExpStringIterator%");
  return tag === "Set" ? builtIn("%SetIterator%") : builtIn("%MapIterator%");
}

export class CollectionIterator {
  static $construct(source: Source, read: (source: Source, cursor: number) => unknown): object {
    if (typeof source?.$seek !== "function") throw new TypeError("the receiver is no collection");
    let cursor = -1;
    return newIterator(prototypeFor(source), () => {
      cursor = source.$seek(cursor + 1);
      return cursor < 0 ? END : read(source, cursor);
    });
  }
}
