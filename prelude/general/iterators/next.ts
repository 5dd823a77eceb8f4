import { slotOf } from "../primitives.js";
import { incompatible } from "../receivers.js";
import { END, type Step } from "./steps.js";

export function next(this: unknown): IteratorResult<unknown, undefined> {
  const step = slotOf<Step>(this, "$step") ?? incompatible("an iterator");
  const value = step();
  return value === END ? { value: undefined, done: true } : { value, done: false };
}
