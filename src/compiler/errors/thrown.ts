// The texts that an uncaught error can have in the general form, as far as the source shows them.
import type { Thrown } from "../../general/world.js";
import type { Expression } from "../../ir/source.js";
import { type ErrorText, VARIES } from "../../targets/contract/target.js";

/** Each takes some bytes of the module, and a package may have hundreds. */
const MOST_TEXTS = 64;

function textOf(expression: Expression | undefined): string {
  if (expression?.kind === "literal") return String(expression.value);
  if (expression?.kind !== "operate" || expression.operator !== "+") return VARIES;
  return expression.operands
    .map(textOf)
    .join("")
    .replaceAll(VARIES + VARIES, VARIES);
}

export function thrownErrors(thrown: readonly Thrown[]): ErrorText[] {
  const names = new Set(["TypeError", "RangeError", ...thrown.map(({ name }) => name)]);
  const usersFirst = thrown.toSorted((left, right) => Number(right.isUsers) - Number(left.isUsers));
  return [
    ...[...names].map((name) => ({ name, message: VARIES })),
    ...usersFirst
      .slice(0, MOST_TEXTS)
      .map(({ name, message }) => ({ name, message: textOf(message) })),
  ];
}
