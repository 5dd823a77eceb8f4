// The runtime's hook for operands that are not both numbers.
import { raise } from "../../intrinsics.js";
import * as big from "../../operations/numeric.js";
import { toPrimitive } from "./coercion.js";

/** In the order of the runtime's `operators.rs`. */
const enum Operator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  ShiftUnsigned,
  Negate,
  Not,
  Step,
}

function onNumbers(operator: Operator, left: number, right: number): number {
  switch (operator) {
    case Operator.Subtract:
      return left - right;
    case Operator.Multiply:
      return left * right;
    case Operator.Divide:
      return left / right;
    case Operator.Remainder:
      return left % right;
    case Operator.Power:
      return left ** right;
    case Operator.And:
      return left & right;
    case Operator.Or:
      return left | right;
    case Operator.Xor:
      return left ^ right;
    case Operator.ShiftLeft:
      return left << right;
    case Operator.ShiftRight:
      return left >> right;
    case Operator.ShiftUnsigned:
      return left >>> right;
    case Operator.Negate:
      return -left;
    case Operator.Not:
      return ~left;
    default:
      return left + right;
  }
}

function onBigints(operator: Operator, left: bigint, right: unknown): bigint {
  if (operator === Operator.Negate) return big.bigintSubtract(0n, left);
  if (operator === Operator.Not) return big.bigintSubtract(big.bigintSubtract(0n, left), 1n);
  if (operator === Operator.Step)
    return right === 1 ? big.bigintAdd(left, 1n) : big.bigintSubtract(left, 1n);
  if (typeof right !== "bigint") return mixed();
  switch (operator) {
    case Operator.Add:
      return big.bigintAdd(left, right);
    case Operator.Subtract:
      return big.bigintSubtract(left, right);
    case Operator.Multiply:
      return big.bigintMultiply(left, right);
    case Operator.Divide:
      return big.bigintDivide(left, right);
    case Operator.Remainder:
      return big.bigintRemainder(left, right);
    case Operator.Power:
      return big.bigintPower(left, right);
    case Operator.And:
      return big.bigintAnd(left, right);
    case Operator.Or:
      return big.bigintOr(left, right);
    case Operator.Xor:
      return big.bigintXor(left, right);
    case Operator.ShiftLeft:
      return big.bigintShiftLeft(left, right);
    case Operator.ShiftRight:
      return big.bigintShiftRight(left, right);
    default:
      return big.bigintShiftUnsigned();
  }
}

function mixed(): never {
  return raise("TypeError", "Cannot mix BigInt and other types, use explicit conversions");
}

function toNumeric(value: unknown): number | bigint {
  const primitive = toPrimitive(value, "number");
  return typeof primitive === "bigint" ? primitive : +(primitive as number);
}

function onNumerics(operator: Operator, first: unknown, second: unknown): unknown {
  const left = toNumeric(first);
  const right = toNumeric(second);
  if (typeof left === "bigint") return onBigints(operator, left, right);
  return typeof right === "bigint" ? mixed() : onNumbers(operator, left, right);
}

export function operateSlowly(operator: Operator, first: unknown, second: unknown): unknown {
  if (operator !== Operator.Add) return onNumerics(operator, first, second);
  const left = toPrimitive(first, "default");
  const right = toPrimitive(second, "default");
  const isText = typeof left === "string" || typeof right === "string";
  return isText ? `${left}${right}` : onNumerics(operator, left, right);
}
