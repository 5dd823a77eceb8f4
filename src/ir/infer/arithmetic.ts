// The arithmetic and bitwise operators. They use integers wherever ranges prove that exact.
import { HAS_LEGACY_POWER } from "../fold.js";
import * as ranges from "../ranges.js";
import {
  BOOLEAN,
  findKind,
  FLOAT,
  integerType,
  isCharacter,
  isCharacterMember,
  isNullish,
  isObject,
  isString,
  knownText,
  type Member,
  POINT,
  STRING,
} from "../types.js";
import { int32Range, rangeOf, toBits, toNumeric, toPrimitive, toText } from "./coercions.js";
import { type Atom, type Context, literalAtom } from "./context.js";
import { conditional, split } from "./dispatch.js";
import { raise } from "./errors.js";
import { compute, integer, owned, text } from "./rust.js";

type RangeRule = (left: ranges.Range, right: ranges.Range) => ranges.Range | undefined;

interface Arithmetic {
  /** The prelude's function for two bigints. */
  readonly bigint: string;
  readonly rust: string;
  readonly range?: RangeRule;
  readonly bitwise?: boolean;
}

export const ARITHMETIC: Readonly<Record<string, Arithmetic>> = {
  "+": { bigint: "bigintAdd", rust: "+", range: ranges.add },
  "-": { bigint: "bigintSubtract", rust: "-", range: ranges.subtract },
  "*": { bigint: "bigintMultiply", rust: "*", range: ranges.multiply },
  "/": { bigint: "bigintDivide", rust: "/" },
  /** `Math.floor` of a division. The frontend gives it only integers. */
  "//": { bigint: "bigintDivide", rust: "/" },
  "%": { bigint: "bigintRemainder", rust: "number::remainder", range: ranges.remainder },
  "**": { bigint: "bigintPower", rust: `math::pow::<${HAS_LEGACY_POWER}>` },
  "&": { bigint: "bigintAnd", rust: "&", bitwise: true },
  "|": { bigint: "bigintOr", rust: "|", bitwise: true },
  "^": { bigint: "bigintXor", rust: "^", bitwise: true },
  "<<": { bigint: "bigintShiftLeft", rust: ".wrapping_shl", bitwise: true },
  ">>": { bigint: "bigintShiftRight", rust: ".wrapping_shr", bitwise: true },
  ">>>": { bigint: "bigintShiftUnsigned", rust: ".wrapping_shr", bitwise: true },
};

function isBigint(member: Member): boolean {
  return member.kind === "bigint";
}

function isNan(member: Member): boolean {
  return member.kind === "nan";
}

function bitwise(context: Context, operator: string, rust: string, left: Atom, right: Atom): Atom {
  const [first, second] = [toBits(context, left), toBits(context, right)];
  const operands = [
    integer(first, operator === ">>>" ? "u32" : "i32"),
    integer(second, rust.startsWith(".") ? "u32" : "i32"),
  ];
  const range = ranges.bitwise(operator, int32Range(first), int32Range(second));
  return compute(context, rust, operands, { type: integerType(range), cast: true });
}

function integerRemainder(context: Context, left: Atom, right: Atom, range: ranges.Range): Atom {
  const narrow = [left, right].every((atom) =>
    ranges.contains(ranges.UINT32, rangeOf(atom) ?? ranges.INT32),
  );
  // A 32-bit division is several times quicker than a 64-bit one on many processors.
  const operands = [left, right].map((atom) => integer(atom, narrow ? "u32" : undefined));
  const divide = (): Atom =>
    compute(context, "%", operands, { type: integerType(range), cast: narrow });
  const divisor = rangeOf(right);
  if (divisor && !ranges.includesZero(divisor)) return divide();
  if (divisor?.low === divisor?.high) return literalAtom(NaN);
  const byZero = compute(context, "==", [integer(right), integer(literalAtom(0))], BOOLEAN);
  return conditional(context, byZero, () => literalAtom(NaN), divide);
}

/** A negative dividend can give -0, so this is a float. */
function signedRemainder(context: Context, left: Atom, right: Atom): Atom {
  const operands = [integer(left), integer(right)];
  const exact = compute(context, "number::signed_remainder", operands, FLOAT);
  const divisor = rangeOf(right);
  if (!divisor || ranges.includesZero(divisor)) return exact;
  const largest = Math.max(-divisor.low, divisor.high) - 1;
  const type = integerType({ low: 0 - largest, high: largest });
  return { ...exact, whole: compute(context, "%", operands, type) };
}

/** As for `ranges.quotient`, the division's rounding never crosses an integer. */
function floatQuotient(context: Context, left: Atom, right: Atom): Atom {
  const exact = compute(context, "/", [owned(left, FLOAT), owned(right, FLOAT)], FLOAT);
  const [dividend, divisor] = [rangeOf(left), rangeOf(right)];
  if (!dividend || !divisor || divisor.low <= 0) return exact;
  const { low, high } = ranges.quotient(dividend, divisor);
  const type = integerType({ low, high: high < 0 ? high + 1 : high });
  return { ...exact, truncated: compute(context, "/", [integer(left), integer(right)], type) };
}

function floorQuotient(context: Context, left: Atom, right: Atom): Atom {
  const [dividend, divisor] = [rangeOf(left), rangeOf(right)];
  if (!dividend || !divisor || divisor.low <= 0) {
    const exact = arithmetic(context, "/", left, right);
    return compute(context, "math::floor", [owned(exact, FLOAT)], FLOAT);
  }
  const narrow = [dividend, divisor].every((range) => ranges.contains(ranges.UINT32, range));
  const operands = [left, right].map((atom) => integer(atom, narrow ? "u32" : undefined));
  const type = integerType(ranges.quotient(dividend, divisor));
  return compute(context, dividend.low < 0 ? ".div_euclid" : "/", operands, { type, cast: narrow });
}

function onNumbers(
  context: Context,
  operator: string,
  rule: Arithmetic,
  left: Atom,
  right: Atom,
): Atom {
  if (operator === "//") return floorQuotient(context, left, right);
  if (rule.bitwise) return bitwise(context, operator, rule.rust, left, right);
  const [leftRange, rightRange] = [left, right].map((atom) => findKind(atom.type, "integer"));
  const alwaysNan = [left, right].some((atom) => atom.type.members.every(isNan));
  if (alwaysNan && operator !== "**") return literalAtom(NaN);
  const range = leftRange && rightRange && rule.range?.(leftRange, rightRange);
  if (!range) {
    const squared =
      operator === "**" && rightRange?.low === 2 && rightRange.high === 2 && rangeOf(right);
    if (operator === "%" && rangeOf(left) && rangeOf(right))
      return signedRemainder(context, left, right);
    if (operator === "/") return floatQuotient(context, left, right);
    if (squared) return arithmetic(context, "*", left, left);
    return compute(context, rule.rust, [owned(left, FLOAT), owned(right, FLOAT)], FLOAT);
  }
  const unlessNan = (atom: Atom, body: (whole: Atom) => Atom): Atom =>
    split(context, atom, isNan, () => literalAtom(NaN), body);
  return unlessNan(left, (first) =>
    unlessNan(right, (second) =>
      operator === "%"
        ? integerRemainder(context, first, second, range)
        : compute(context, rule.rust, [integer(first), integer(second)], integerType(range)),
    ),
  );
}

export function arithmetic(context: Context, operator: string, left: Atom, right: Atom): Atom {
  const rule = ARITHMETIC[operator];
  if (!rule) throw new Error(`no arithmetic operator ${operator}`);
  const [first, second] = [toNumeric(context, left), toNumeric(context, right)];
  const mixed = (): Atom =>
    raise(context, "TypeError", "Cannot mix BigInt and other types, use explicit conversions");
  return split(
    context,
    first,
    isBigint,
    (big) =>
      split(context, second, isBigint, (other) => context.helper(rule.bigint, big, other), mixed),
    (number) =>
      split(context, second, isBigint, mixed, (other) =>
        onNumbers(context, operator, rule, number, other),
      ),
  );
}

function concatenateTexts(context: Context, first: Atom, second: Atom): Atom {
  if (knownText(first.type) === "") return second;
  if (knownText(second.type) === "") return first;
  return isCharacter(second.type)
    ? compute(context, "string::concat_point", [owned(first, STRING), owned(second, POINT)], STRING)
    : compute(context, "string::concat", [owned(first, STRING), text(second)], STRING);
}

/** `text[index]` may be `undefined`, which must not make a string of the character that it mostly is. */
function concatenate(context: Context, left: Atom, right: Atom): Atom {
  const first = toText(context, left);
  const append = (added: Atom): Atom => concatenateTexts(context, first, toText(context, added));
  const others = right.type.members.filter((member) => !isCharacterMember(member));
  return others.every(isNullish)
    ? split(context, right, isCharacterMember, append, append)
    : append(right);
}

export function add(context: Context, left: Atom, right: Atom): Atom {
  // Only a sum of two -0 is -0.
  if (left.whole && rangeOf(right)) return add(context, left.whole, right);
  if (right.whole && rangeOf(left)) return add(context, left, right.whole);
  if ([left, right].some((atom) => atom.type.members.some(isObject))) {
    const first = toPrimitive(context, left, "default");
    return add(context, first, toPrimitive(context, right, "default"));
  }
  if (right.type.members.every(isString)) return concatenate(context, left, right);
  return split(
    context,
    left,
    isString,
    (first) => concatenate(context, first, right),
    (first) =>
      split(
        context,
        right,
        isString,
        (second) => concatenate(context, first, second),
        (second) => arithmetic(context, "+", first, second),
      ),
  );
}

/** An operator of one operand, as a binary one whose other operand has the same kind. */
function withUnit(context: Context, operator: string, value: Atom, unit: number): Atom {
  return split(
    context,
    toNumeric(context, value),
    isBigint,
    (big) => arithmetic(context, operator, big, literalAtom(BigInt(unit))),
    (number) => arithmetic(context, operator, number, literalAtom(unit)),
  );
}

export const UNARY_ARITHMETIC: Readonly<Record<string, (context: Context, value: Atom) => Atom>> = {
  negate: (context, value) => withUnit(context, "*", value, -1),
  "~": (context, value) => withUnit(context, "^", value, -1),
  increment: (context, value) => withUnit(context, "+", value, 1),
  decrement: (context, value) => withUnit(context, "-", value, 1),
};

/** `Math.imul`. */
export function multiplyBits(context: Context, left: Atom, right: Atom): Atom {
  const operands = [left, right].map((atom) => integer(toBits(context, atom), "i32"));
  return compute(context, ".wrapping_mul", operands, {
    type: integerType(ranges.INT32),
    cast: true,
  });
}
