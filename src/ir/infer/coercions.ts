// JavaScript's implicit conversions.
import { contains, includesZero, INT32, type Range } from "../ranges.js";
import {
  BIGINT,
  BOOLEAN,
  filterType,
  FLOAT,
  INTEGER,
  integerType,
  isCharacterMember,
  isNumber,
  isObject,
  isString,
  type Member,
  memberValue,
  onlyMember,
  STRING,
} from "../types.js";
import { type Atom, type Context, literalAtom } from "./context.js";
import { conditional, dispatch, split, withFacts } from "./dispatch.js";
import { raise } from "./errors.js";
import { borrowed, compute, integer, not, owned, reinterpret, text } from "./rust.js";

/** The truth of every value of the member, if they agree. */
function knownTruth(member: Member): boolean | undefined {
  const known = memberValue(member);
  if (known) return Boolean(known.value);
  if (isObject(member) || isCharacterMember(member)) return true;
  return member.kind === "integer" && !includesZero(member) ? true : undefined;
}

function memberToBoolean(context: Context, value: Atom, member: Member): Atom {
  switch (member.kind) {
    case "boolean":
      return value;
    case "integer":
      return compute(context, "!=", [integer(value), integer(literalAtom(0))], BOOLEAN);
    case "string":
      return not(context, compute(context, ".is_empty", [text(value)], BOOLEAN));
    case "bigint":
      return not(context, compute(context, ".is_zero", [borrowed(value, BIGINT)], BOOLEAN));
    default:
      return compute(context, "number::is_truthy", [owned(value, FLOAT)], BOOLEAN);
  }
}

export function toBoolean(context: Context, value: Atom): Atom {
  if (onlyMember(value.type)?.kind === "boolean") return value;
  const undecided = (rest: Atom): Atom =>
    dispatch(context, rest, (each, member) => memberToBoolean(context, each, member));
  const result = split(
    context,
    value,
    (member) => knownTruth(member) === false,
    () => literalAtom(false),
    (rest) =>
      split(
        context,
        rest,
        (member) => knownTruth(member) === true,
        () => literalAtom(true),
        undecided,
      ),
  );
  const whenTrue = filterType(value.type, (member) => knownTruth(member) !== false);
  const whenFalse = filterType(value.type, (member) => knownTruth(member) !== true);
  const members = whenTrue.members.map((member) =>
    member.kind === "integer" && member.low === 0 ? { ...member, low: 1 } : member,
  );
  return withFacts({ ...result, facts: undefined }, value, { ...whenTrue, members }, whenFalse);
}

export function toPrimitive(
  context: Context,
  value: Atom,
  hint: "string" | "number" | "default",
): Atom {
  const helper = {
    string: "toPrimitiveText",
    number: "toPrimitiveNumber",
    default: "toPrimitiveNumber",
  }[hint];
  const convert = (object: Atom): Atom =>
    context.helper(helper, object, literalAtom(hint === "default"));
  return split(context, value, isObject, convert, (primitive) => primitive);
}

function memberToNumber(context: Context, value: Atom, member: Member): Atom {
  if (member.kind === "bigint")
    return raise(context, "TypeError", "Cannot convert a BigInt value to a number");
  const known = memberValue(member);
  if (known) return literalAtom(Number(known.value));
  if (isCharacterMember(member)) return context.helper("characterToNumber", value);
  if (member.kind === "string") return context.helper("textToNumber", value);
  const bit = integerType({ low: 0, high: 1 });
  return reinterpret(context, { value, as: BOOLEAN, cast: "i64" }, bit);
}

function convertUnless(context: Context, value: Atom, keep: (member: Member) => boolean): Atom {
  return split(
    context,
    toPrimitive(context, value, "number"),
    keep,
    (kept) => kept,
    (rest) => dispatch(context, rest, (each, member) => memberToNumber(context, each, member)),
  );
}

export function toNumber(context: Context, value: Atom): Atom {
  return convertUnless(context, value, isNumber);
}

/** A number or a bigint. */
export function toNumeric(context: Context, value: Atom): Atom {
  return convertUnless(context, value, (member) => isNumber(member) || member.kind === "bigint");
}

function memberToText(context: Context, value: Atom, member: Member): Atom {
  const known = memberValue(member);
  if (known) return literalAtom(String(known.value));
  switch (member.kind) {
    case "boolean":
      return conditional(
        context,
        value,
        () => literalAtom("true"),
        () => literalAtom("false"),
      );
    case "integer":
      return compute(context, "number::integer_to_text", [integer(value)], STRING);
    case "bigint":
      return context.helper("bigintToText", value);
    default:
      return compute(context, "number::to_text", [owned(value, FLOAT)], STRING);
  }
}

export function toText(context: Context, value: Atom): Atom {
  return split(
    context,
    toPrimitive(context, value.whole ?? value, "string"),
    isString,
    (kept) => kept,
    (rest) => dispatch(context, rest, (each, member) => memberToText(context, each, member)),
  );
}

function toWhole(context: Context, value: Atom, convertFloat: (value: Atom) => Atom): Atom {
  const number = value.whole ?? value.truncated ?? toNumber(context, value);
  return dispatch(context, number, (each, member) => {
    if (member.kind === "nan") return literalAtom(0);
    return member.kind === "integer" ? each : convertFloat(each);
  });
}

/** An integer with the same low 32 bits as ToInt32 gives. */
export function toBits(context: Context, value: Atom): Atom {
  const outcome = { type: integerType(INT32), cast: true };
  return toWhole(context, value, (float) =>
    compute(context, "number::to_int32", [owned(float, FLOAT)], outcome),
  );
}

/** ToIntegerOrInfinity, with the infinities held at the largest safe integers. */
export function toInteger(context: Context, value: Atom): Atom {
  return toWhole(context, value, (float) =>
    compute(context, "number::to_integer", [owned(float, FLOAT)], INTEGER),
  );
}

/** A number as an array index, which is negative if the number is not a whole one. */
export function toIndex(context: Context, value: Atom): Atom {
  return dispatch(context, value.whole ?? value, (each, member) => {
    if (member.kind === "integer") return each;
    if (member.kind === "nan") return literalAtom(-1);
    return compute(context, "number::to_index", [owned(each, FLOAT)], INTEGER);
  });
}

export function rangeOf(value: Atom): Range | undefined {
  const member = onlyMember(value.type);
  return member?.kind === "integer" ? member : undefined;
}

/** The range of an integer once it is cut to 32 bits. */
export function int32Range(value: Atom): Range {
  const range = rangeOf(value);
  if (range && range.low === range.high) return { low: range.low | 0, high: range.low | 0 };
  return range && contains(INT32, range) ? range : INT32;
}
