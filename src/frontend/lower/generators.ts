// `yield`. A generator's body is a closure that runs as a coroutine, and talks through a channel.
import type { ts } from "ts-morph";
import {
  bind,
  declare,
  get,
  invoke,
  loop,
  newVariable,
  NOTHING,
  operate,
  read,
  sequence,
  when,
  write,
} from "../../ir/build.js";
import { type Expression, hook } from "../../ir/source.js";
import { lowerReturn, onEarlyExit } from "./jumps.js";
import type { Lowering } from "./lowering.js";

function yieldValue(lowering: Lowering, channel: Expression, value: Expression): Expression {
  return sequence(
    invoke(channel, hook("give"), value),
    operate("suspend"),
    lowering.isGeneral ? lowering.helper("throwIfTold", channel) : NOTHING,
    when(get(channel, hook("closing")), lowerReturn(lowering, undefined)),
    get(channel, hook("sent")),
  );
}

function delegate(lowering: Lowering, channel: Expression, source: Expression): Expression {
  const sent = newVariable("sent");
  return bind("iterator", invoke(source, hook("iterator")), (iterator) => {
    const forward = (value: Expression): Expression =>
      onEarlyExit(lowering, lowering.helper("closeIterator", iterator), () =>
        write(sent, yieldValue(lowering, channel, value)),
      );
    const turn = (exit: Expression): Expression =>
      bind("step", invoke(iterator, "next", read(sent)), (step) =>
        when(
          get(step, "done"),
          sequence(write(sent, get(step, "value")), exit),
          forward(get(step, "value")),
        ),
      );
    return sequence(declare(sent, NOTHING), loop(turn), read(sent));
  });
}

/** `forward` passes on what the generator was told, and says whether the other one has more. */
function delegateInFull(lowering: Lowering, channel: Expression, source: Expression): Expression {
  return bind("iterator", lowering.helper("startDelegating", channel, source), (record) =>
    sequence(
      loop((exit) => when(lowering.helper("forward", channel, record), operate("suspend"), exit)),
      when(get(channel, hook("closing")), lowerReturn(lowering, undefined)),
      get(channel, hook("sent")),
    ),
  );
}

export function lowerYield(lowering: Lowering, node: ts.YieldExpression): Expression {
  const { channel } = lowering.frame;
  if (!channel)
    return lowering.unsupported(node, "`yield` here", "use it in the body of a generator");
  const value = node.expression ? lowering.expression(node.expression) : NOTHING;
  if (!node.asteriskToken) return yieldValue(lowering, channel, value);
  return (lowering.isGeneral ? delegateInFull : delegate)(lowering, channel, value);
}
