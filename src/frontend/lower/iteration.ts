// The iterator protocol in full, as the general form follows it. `prelude/general/operations/iteration.ts` keeps the record.
import { bind, get, sequence } from "../../ir/build.js";
import { type Expression, hook } from "../../ir/source.js";
import { onEarlyExit } from "./jumps.js";
import type { Lowering } from "./lowering.js";

/** Runs `body` on the record of an iterator, and closes that on any way out, unless it is done. */
export function withIterator(
  lowering: Lowering,
  source: Expression,
  body: (record: Expression) => Expression,
): Expression {
  return withRecord(lowering, lowering.helper("openIterator", source), body);
}

export function withRecord(
  lowering: Lowering,
  opened: Expression,
  body: (record: Expression) => Expression,
): Expression {
  return bind("iterator", opened, (record) => {
    const close = lowering.helper("closeIterator", record);
    const lower = (): Expression => body(record);
    return sequence(
      onEarlyExit(lowering, close, lower, lowering.helper("abandonIterator", record)),
      close,
    );
  });
}

/** The next item, or `undefined` once the record is done. */
export function nextItem(lowering: Lowering, record: Expression): Expression {
  return lowering.helper("stepIterator", record);
}

export function isDone(record: Expression): Expression {
  return get(record, hook("done"));
}
