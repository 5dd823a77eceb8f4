// The built-in iterators. Each holds a function that gives its next item.
import { createObject, type Properties } from "../primitives.js";

/** What a step gives when there are no more items. */
export const END: unknown = {};

export type Step = () => unknown;

export function newIterator(prototype: Properties, step: Step): Iterator<unknown> {
  const iterator = createObject(prototype);
  let isDone = false;
  iterator.$kind = prototype;
  iterator.$step = (): unknown => {
    const item = isDone ? END : step();
    isDone = item === END;
    return item;
  };
  return iterator as unknown as Iterator<unknown>;
}
