// Operators on known values, worked out by the engine whose answers udfc promises.
import type { Primitive } from "./source.js";

// The operands are any primitives. They are typed as numbers so that each operator type-checks.
const OPERATORS: Readonly<Record<string, (left: number, right: number) => Primitive>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "===": (left, right) => left === right,
  "!": (operand) => !operand,
  "~": (operand) => ~operand,
  negate: (operand) => -operand,
  toNumber: (operand) => +operand,
  toText: (operand) => String(operand),
};

const LONGEST_TEXT = 4096;
const LARGEST_SHIFT = 1024n;

/** The result, unless the operator throws or would make a value too large to keep in the module. */
export function foldOperator(
  operator: string,
  operands: readonly Primitive[],
): { value: Primitive } | undefined {
  const [left, right] = operands;
  const grows = operator === "**" || operator === "<<" || operator === ">>";
  const huge = typeof right === "bigint" && (right > LARGEST_SHIFT || right < -LARGEST_SHIFT);
  if (!Object.hasOwn(OPERATORS, operator) || (grows && huge)) return undefined;
  try {
    const value = OPERATORS[operator]?.(left as number, right as number);
    return String(value).length > LONGEST_TEXT ? undefined : { value };
  } catch {
    return undefined;
  }
}

/** Whether `**` rounds here as in Node 20 and 22. A module follows the Node that builds it, as its constants do. */
export const HAS_LEGACY_POWER = 10 ** -4 !== 1e-4;
