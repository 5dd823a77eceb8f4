// The methods of generators.
import { type Channel, State } from "../operations/generator.js";
import { slotOf } from "../primitives.js";
import { incompatible } from "../receivers.js";

/** Runs to the next `yield`, and tells whether the body ended instead. */
declare function resume(coroutine: unknown): boolean;

function channelOf(generator: unknown): Channel {
  const channel = slotOf<Channel>(generator, "$channel") ?? incompatible("a generator");
  if (channel.$state === State.Running) throw new TypeError("Generator is already running");
  return channel;
}

function advance(channel: Channel, closing: boolean, throwing: boolean): unknown {
  if (channel.$state === State.Fresh && (closing || throwing)) channel.$state = State.Finished;
  if (channel.$state === State.Finished)
    return { value: closing ? channel.$result : undefined, done: true };
  channel.$closing = closing;
  channel.$throwing = throwing;
  channel.$state = State.Running;
  let ended = true;
  try {
    ended = resume(channel.$coroutine);
  } finally {
    channel.$state = ended ? State.Finished : State.Suspended;
  }
  return ended ? { value: channel.$result, done: true } : channel.$given;
}

export function next(this: unknown, sent: unknown): unknown {
  const channel = channelOf(this);
  channel.$sent = sent;
  return advance(channel, false, false);
}

function close(this: unknown, result: unknown): unknown {
  const channel = channelOf(this);
  channel.$result = result;
  return advance(channel, true, false);
}

function throwInto(this: unknown, error: unknown): unknown {
  const channel = channelOf(this);
  if (channel.$state === State.Suspended) {
    channel.$sent = error;
    channel.$result = undefined;
    return advance(channel, false, true);
  }
  channel.$state = State.Finished;
  throw error;
}

export { close as return, throwInto as throw };
