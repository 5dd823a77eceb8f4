// What the body of a generator calls. `iterators/generator.ts` has the methods that drive it.
import { callWith, isObject } from "../../intrinsics.js";
import { builtIn, createObject, type Properties } from "../primitives.js";
import { closeIterator, type IteratorRecord, recordOf, requireResult } from "./iteration.js";

export const enum State {
  Fresh,
  Suspended,
  Running,
  Finished,
}

export class Channel {
  $state = State.Fresh;
  $coroutine: unknown = undefined;
  /** What `next` gives when the body has stopped at a `yield`. */
  $given: unknown = undefined;
  $sent: unknown = undefined;
  $result: unknown = undefined;
  $closing = false;
  /** Whether what was sent is an error. */
  $throwing = false;

  $give(value: unknown): void {
    this.$given = { value, done: false };
  }

  $finish(result: unknown): void {
    this.$result = result;
  }
}

export function newGenerator(channel: Channel, coroutine: unknown, maker?: Properties): object {
  const prototype = maker?.prototype;
  const generator = createObject(isObject(prototype) ? prototype : builtIn("%Generator%"));
  channel.$coroutine = coroutine;
  generator.$channel = channel;
  return generator;
}

export function throwIfTold(channel: Channel): void {
  if (channel.$throwing) throw channel.$sent;
}

export function startDelegating(channel: Channel, source: unknown): IteratorRecord {
  const record = recordOf(source, (source as Properties | undefined)?.$iterator);
  channel.$sent = undefined;
  channel.$closing = channel.$throwing = false;
  return record;
}

/** Passes on what the generator was told, and says whether the other iterator has more. */
export function forward(channel: Channel, record: IteratorRecord): boolean {
  const { $source: iterator } = record;
  const { $closing: closing, $throwing: throwing } = channel;
  let method = record.$next;
  if (closing || throwing) method = closing ? iterator.return : iterator.throw;
  if (closing && (method === undefined || method === null)) return false;
  if (throwing && (method === undefined || method === null)) {
    closeIterator(record);
    throw new TypeError("The iterator does not provide a 'throw' method");
  }
  const sent = closing ? channel.$result : channel.$sent;
  const result = requireResult(callWith(method, iterator, [sent]));
  channel.$given = result;
  if (!result.done) return true;
  if (closing) channel.$result = result.value;
  else channel.$sent = result.value;
  return false;
}
