// What readers and writers share.
import {
  bind,
  call,
  constant,
  declare,
  defineFunction,
  literal,
  newVariable,
  operate,
  read,
  sequence,
} from "../../../ir/build.js";
import type { Expression } from "../../../ir/source.js";
import type { Prelude } from "../../../typemap/glue/checks.js";

export const PACKED = { opaque: "i64" } as const;

/** Calls a function of `prelude/scylla/natives.ts`. */
export function wire(
  prelude: Prelude,
  name: string,
  ...values: (Expression | number)[]
): Expression {
  const given = values.map((value) => (typeof value === "number" ? literal(value) : value));
  return call(prelude.fromPrelude("scylla/natives.ts", name), ...given);
}

export function isNull(prelude: Prelude, value: Expression): Expression {
  return wire(prelude, "isShorter", value, 0);
}

/** Runs `body` in a function of its own, which keeps the generated Rust readable and quick to build. */
export function apart(
  name: string,
  value: Expression,
  body: (value: Expression) => Expression,
): Expression {
  return call(constant(defineFunction(name, ["value"], body)), value);
}

/**
 * Evaluates the values for `use`, and then leaves them to the reset of the heap. Freeing them
 * one by one would cost about as much as reading them, in both fuel and code.
 */
export function lasting(
  values: readonly Expression[],
  use: (...values: Expression[]) => Expression,
): Expression {
  const held = values.map((value) => ({ variable: newVariable("held", true), value }));
  const reads = held.map(({ variable }) => read(variable));
  return sequence(
    ...held.map(({ variable, value }) => declare(variable, value)),
    bind("outcome", use(...reads), (outcome) =>
      sequence(...reads.map((each) => operate("abandon", each)), outcome),
    ),
  );
}
