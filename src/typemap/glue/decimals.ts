// Decimals, which a body sees as text. `Decimal<P, S>` always has exactly S decimals.
import { bind, call, literal, operate } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import type { BoundaryType } from "../boundary.js";
import { builtIn, callRuntime, checkType, orMismatch, type Prelude } from "./checks.js";

export type DecimalType = Extract<BoundaryType, { kind: "decimal" }>;

/** Checks a decimal, and pads it to the scale if the type has one. It is never rounded. */
export function fitDecimal(
  prelude: Prelude,
  { precision, scale = 0 }: DecimalType,
  value: Expression,
  place: string,
): Expression {
  const text = bind("value", value, (given) => checkType(given, "string", place));
  if (precision === undefined) return text;
  const fitted = callRuntime(prelude, "fitDecimal", text, literal(precision), literal(scale));
  const expected = `a decimal of at most ${precision - scale} digits before its point and ${scale} after`;
  return orMismatch(fitted, place, expected);
}

/** Checks a result, and passes on its digits as a bigint and its scale as a 32-bit integer. */
export function withDecimalParts(
  prelude: Prelude,
  type: DecimalType,
  value: Expression,
  place: string,
  use: (digits: Expression, scale: Expression) => Expression,
): Expression {
  return bind("text", fitDecimal(prelude, type, value, place), (text) => {
    const part = (name: string): Expression =>
      orMismatch(callRuntime(prelude, name, text), place, "a decimal such as 12.50");
    return bind("digits", call(builtIn(prelude, "BigInt"), part("decimalDigits")), (digits) =>
      bind("scale", part("decimalScale"), (scale) => use(digits, scale)),
    );
  });
}

/** The text that a body sees, from digits as a bigint and a scale. */
export function fromDecimalParts(
  prelude: Prelude,
  type: DecimalType,
  digits: Expression,
  scale: Expression,
  place: string,
): Expression {
  const text = callRuntime(prelude, "printDecimal", operate("toText", digits), scale);
  return fitDecimal(prelude, type, text, place);
}
