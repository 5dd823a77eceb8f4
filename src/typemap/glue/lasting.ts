import { bind, declare, newVariable, operate, read, sequence } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";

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
