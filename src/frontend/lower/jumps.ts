// `break`, `continue`, `return` and `finally`.
import type { ts } from "ts-morph";
import {
  bind,
  declare,
  invoke,
  labelled,
  newVariable,
  NOTHING,
  read,
  returns,
  sequence,
  write,
} from "../../ir/build.js";
import { type Expression, hook, type Label } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";
import type { Cleanup, JumpTarget } from "./scope.js";

type Jumps = readonly (JumpTarget | Cleanup)[];

export function withJump(
  lowering: Lowering,
  entry: JumpTarget | Cleanup,
  body: () => Expression,
): Expression {
  const { frame } = lowering;
  const outer = frame.jumps;
  frame.jumps = [...outer, entry];
  const lowered = body();
  frame.jumps = outer;
  return lowered;
}

/** Passes through each cleanup of `crossed`, innermost first, and then makes the jump. */
function through(
  crossed: Jumps,
  value: Expression | undefined,
  jump: (value: Expression | undefined) => Expression,
): Expression {
  const index = crossed.findLastIndex((entry) => entry.kind === "cleanup");
  const cleanup = crossed[index];
  if (cleanup?.kind !== "cleanup") return jump(value);
  return cleanup.intercept(value, (kept) => through(crossed.slice(0, index), kept, jump));
}

export function lowerBreak(
  lowering: Lowering,
  node: ts.BreakOrContinueStatement,
  continues: boolean,
): Expression {
  const { jumps } = lowering.frame;
  const name = node.label?.text;
  const index = jumps.findLastIndex((entry) => {
    if (entry.kind === "cleanup" || (continues && !entry.next)) return false;
    return name === undefined ? entry.kind !== "label" : entry.names.includes(name);
  });
  const target = jumps[index];
  if (!target || target.kind === "cleanup")
    return lowering.unsupported(node, "a jump to nowhere", "move it into a loop");
  const label = continues && target.next ? target.next : target.exit;
  return through(jumps.slice(index + 1), undefined, () => ({ kind: "break", label }));
}

/** Without a value, a generator keeps the result that it was told to return. */
export function lowerReturn(lowering: Lowering, value: Expression | undefined): Expression {
  const { jumps, channel } = lowering.frame;
  return through(jumps, value, (result) => {
    if (!channel) return returns(result ?? NOTHING);
    return sequence(result ? invoke(channel, hook("finish"), result) : NOTHING, returns(NOTHING));
  });
}

function rethrowingAfter(body: Expression, cleanup: Expression, cleanupOnly: boolean): Expression {
  const variable = newVariable("error");
  const handler = sequence(cleanup, { kind: "throw", value: read(variable) });
  return { kind: "try", body, variable, handler, cleanupOnly };
}

/**
 * Jumps that leave a body first, so that no `catch` inside it sees what follows:
 *
 *     'done: { 'exit: { …; break 'exit; …; break 'done }; cleanup; the jump }
 */
class Exits {
  private readonly pending = newVariable("pending");
  private readonly exits: { label: Label; jump: Expression }[] = [];

  get isEmpty(): boolean {
    return this.exits.length === 0;
  }

  readonly intercept: Cleanup["intercept"] = (value, resume) => {
    const label = { name: "finally" };
    this.exits.push({ label, jump: resume(value && read(this.pending)) });
    return sequence(value ? write(this.pending, value) : NOTHING, { kind: "break", label });
  };

  /** Each jump runs its own copy of the cleanup. */
  around(body: Expression, cleanup: Expression): Expression {
    const whole = labelled("done", (done) =>
      this.exits.reduce(
        (inner, { label, jump }) =>
          sequence({ kind: "labelled", label, body: inner }, cleanup, jump),
        sequence(body, done),
      ),
    );
    return sequence(declare(this.pending, NOTHING), whole);
  }
}

/** For a cleanup that is harmless to repeat, and that is skipped when `body` ends normally. */
export function onEarlyExit(
  lowering: Lowering,
  cleanup: Expression,
  body: () => Expression,
  afterThrow = cleanup,
): Expression {
  const { catches } = lowering.frame;
  const exits = new Exits();
  const intercept: Cleanup["intercept"] = (value, resume) => {
    if (lowering.frame.catches > catches) return exits.intercept(value, resume);
    return value
      ? bind("result", value, (held) => sequence(cleanup, resume(held)))
      : sequence(cleanup, resume(undefined));
  };
  const lowered = withJump(lowering, { kind: "cleanup", intercept }, body);
  const guarded = rethrowingAfter(lowered, afterThrow, true);
  return exits.isEmpty ? guarded : exits.around(guarded, cleanup);
}

/** Whatever `body` returns passes through `check`, outside all its `try` blocks. */
export function checkingResult(
  lowering: Lowering,
  check: (value: Expression) => Expression,
  body: () => Expression,
): Expression {
  const exits = new Exits();
  const intercept: Cleanup["intercept"] = (value, resume) =>
    exits.intercept(value, (kept) => resume(check(kept ?? NOTHING)));
  const lowered = withJump(lowering, { kind: "cleanup", intercept }, body);
  return sequence(exits.around(lowered, NOTHING), returns(check(NOTHING)));
}

export function lowerFinally(
  lowering: Lowering,
  body: () => Expression,
  lowerCleanup: () => Expression,
): Expression {
  const exits = new Exits();
  const guarded = withJump(lowering, { kind: "cleanup", intercept: exits.intercept }, body);
  const cleanup = lowerCleanup();
  return exits.around(sequence(rethrowingAfter(guarded, cleanup, false), cleanup), cleanup);
}
