// What readers and writers share.
import { call, constant, defineFunction, literal } from "../../../ir/build.js";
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
