import { byteSize, characterAt, offsetAfter } from "../../string/natives.js";
import { END, newIterator } from "../iterators/steps.js";
import { builtIn } from "../primitives.js";

export function $iterator(this: string): Iterator<unknown> {
  let offset = 0;
  return newIterator(builtIn("%StringIterator%"), () => {
    if (offset >= byteSize(this)) return END;
    const character = characterAt(this, offset);
    offset = offsetAfter(this, offset);
    return character;
  });
}
