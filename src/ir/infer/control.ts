// Conditions, loops, labels and `try`.
import { sameType, widenType } from "../lattice.js";
import type { Expression, Label } from "../source.js";
import { NEVER, UNDEFINED } from "../types.js";
import type { Environment } from "./analysis.js";
import { marginOf } from "./bounds.js";
import { toBoolean } from "./coercions.js";
import { type Atom, type Context, UNDEFINED_ATOM } from "./context.js";
import { branch, type Test, testOf } from "./dispatch.js";
import { not } from "./rust.js";
import { isCandidate, Speculation } from "./speculation.js";

/** Evaluates a condition, keeping what each way through `&&`, `||` and `!` shows. */
export function evaluateTest(context: Context, expression: Expression): Test {
  if (expression.kind === "operate" && expression.operator === "!" && expression.operands[0]) {
    const { value, whenTrue, whenFalse } = evaluateTest(context, expression.operands[0]);
    return { value: not(context, value), whenTrue: whenFalse, whenFalse: whenTrue };
  }
  if (expression.kind !== "if")
    return testOf(context, toBoolean(context, context.evaluate(expression)));
  const arms: Test[] = [];
  const arm = (inner: Expression) => (): Atom => {
    const test = evaluateTest(context, inner);
    arms.push(test);
    return test.value;
  };
  const first = evaluateTest(context, expression.test);
  const value = branch(context, first, arm(expression.consequent), arm(expression.alternative));
  return {
    value,
    whenTrue: context.joinEnvironments(arms.map((test) => test.whenTrue)),
    whenFalse: context.joinEnvironments(arms.map((test) => test.whenFalse)),
  };
}

export function evaluateLabelled(context: Context, label: Label, body: () => Atom): Atom {
  const exits: Environment[] = [];
  context.exits.set(label, exits);
  const block = context.block(context.environment, () => (body(), UNDEFINED_ATOM));
  context.exits.delete(label);
  if (exits.length === 0) return context.splice(block);
  const after = context.joinEnvironments([...exits, block.environment]);
  if (after) context.environment = after;
  return context.emit({ kind: "labelled", label, body: block, type: after ? UNDEFINED : NEVER });
}

export function breakTo(context: Context, label: Label): never {
  context.noteExit(label);
  return context.finish({ kind: "break", label, type: NEVER });
}

/** Lets `head` cover the end of a turn too, and tells whether it had to grow. */
function absorbTurn(context: Context, head: Environment, end: Environment): boolean {
  let grew = false;
  for (const [variable, before] of head) {
    if (context.bounds.keys.all.has(variable)) {
      if (marginOf(end.get(variable)) >= marginOf(before)) continue;
      head.delete(variable);
      grew = true;
      continue;
    }
    const joined = context.lattice.join(before, end.get(variable) ?? before);
    if (sameType(before, joined)) continue;
    head.set(variable, widenType(before, joined));
    grew = true;
  }
  return grew;
}

/** Repeats `turn` until the types at its head settle. `loop` tells it from other loops. */
function settleLoop(context: Context, loop: Expression, turn: () => void): never {
  const { loopHeads } = context.instance;
  // Starting from what earlier passes found saves nested loops from repeating all their turns.
  const remembered = loopHeads.get(loop);
  const head: Environment = new Map();
  for (const [variable, type] of context.environment) {
    if (context.bounds.keys.all.has(variable) && remembered?.has(variable)) continue;
    const earlier = variable.reassigned ? remembered?.get(variable) : undefined;
    head.set(variable, earlier ? context.lattice.join(type, earlier) : type);
  }
  const entry = context.environment;
  for (;;) {
    const body = context.block(head, () => (turn(), UNDEFINED_ATOM));
    if (body.environment && absorbTurn(context, head, body.environment)) continue;
    for (const [variable, type] of head) {
      const local = context.locals.get(variable);
      if (local && variable.reassigned) local.type = context.lattice.join(local.type, type);
    }
    const widened = [...head].filter(([variable, type]) => type !== entry.get(variable));
    const lost = [...entry].filter(([variable]) => !head.has(variable));
    loopHeads.set(loop, new Map([...widened, ...lost]));
    return context.finish({ kind: "loop", body, redo: context.speculation?.general, type: NEVER });
  }
}

function addQuickLoop(context: Context, { body }: Expression<"loop">): void {
  const general = { name: "general" };
  const turn = (): void => {
    context.speculation = new Speculation(general);
    context.evaluate(body);
  };
  const entry = context.environment;
  const quick = context.block(entry, () =>
    evaluateLabelled(context, general, () => settleLoop(context, body, turn)),
  );
  const pays = context.speculation?.pays;
  context.speculation = undefined;
  context.environment = entry;
  if (pays) context.splice(quick);
}

export function evaluateLoop(context: Context, loop: Expression<"loop">): never {
  if (!context.inPrelude && isCandidate(loop)) addQuickLoop(context, loop);
  return settleLoop(context, loop, () => context.evaluate(loop.body));
}

/** `'try: { 'catch: { body; break 'try } handler }`, where a throw breaks to `'catch`. */
export function catchThrown(
  context: Context,
  body: () => Atom,
  handle: (thrown: Atom) => Atom,
): Atom {
  const [done, caught] = [{ name: "try" }, { name: "catch" }];
  return evaluateLabelled(context, done, () => {
    evaluateLabelled(context, caught, () => {
      context.catcher = caught;
      body();
      return breakTo(context, done);
    });
    const { thrown } = context.analysis;
    return handle(
      context.emit({ kind: "static", variable: thrown, take: true, type: thrown.type }, "thrown"),
    );
  });
}
