// Order and equality, and what they show about their operands.
import { add, type Range, UINT32 } from "../ranges.js";
import {
  BIGINT,
  BOOLEAN,
  filterType,
  findKind,
  FLOAT,
  INTEGER,
  integerType,
  isCharacter,
  isNullish,
  isNumber,
  isObject,
  isSingleton,
  isString,
  keyOf,
  knownValue,
  type Member,
  memberValue,
  onlyMember,
  POINT,
  type Type,
  typeName,
  UNIT,
} from "../types.js";
import { rangeOf, toNumeric } from "./coercions.js";
import { type Atom, type Context, literalAtom } from "./context.js";
import { dispatch, isAmong, split, withFacts } from "./dispatch.js";
import { borrowed, compute, integer, owned, text, reinterpret } from "./rust.js";

const MIRRORED: Readonly<Record<string, string>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "==": "==",
};
const NEGATED: Readonly<Record<string, string>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "==": "!=",
};

/** The part of `range` for which `range operator other` can hold. */
function satisfying(range: Range, operator: string, other: Range): Range {
  const shifted = (step: number): Range => add(other, { low: step, high: step }) ?? other;
  let { low, high } = range;
  if (operator === "!=" && other.low === other.high) {
    if (low === other.low) low++;
    else if (high === other.low) high--;
  }
  if (operator === "<") high = Math.min(high, shifted(-1).high);
  if (operator === ">") low = Math.max(low, shifted(1).low);
  if (operator === "<=" || operator === "==") high = Math.min(high, other.high);
  if (operator === ">=" || operator === "==") low = Math.max(low, other.low);
  return { low, high };
}

function restrict(type: Type, operator: string, other: Range): Type {
  const members = type.members.flatMap((member): Member[] => {
    if (member.kind !== "integer") return [member];
    const range = satisfying(member, operator, other);
    return range.low <= range.high ? [{ kind: "integer", ...range }] : [];
  });
  return { ...type, members };
}

function withRangeFacts(test: Atom, subject: Atom, operator: string, other: Atom): Atom {
  const range = findKind(other.type, "integer");
  const comparable = other.type.members.every(
    (member) => member === range || member.kind === "nan",
  );
  if (!range || !comparable) return test;
  const ordered = filterType(
    subject.type,
    (member) => member.kind !== "nan" && member.kind !== "undefined",
  );
  const whenFalse = rangeOf(other)
    ? restrict(subject.type, NEGATED[operator] ?? "", range)
    : subject.type;
  return withFacts(test, subject, restrict(ordered, operator, range), whenFalse);
}

function withBothRangeFacts(test: Atom, operator: string, left: Atom, right: Atom): Atom {
  const plain = { ...test, variable: undefined, facts: undefined };
  return withRangeFacts(
    withRangeFacts(plain, left, operator, right),
    right,
    MIRRORED[operator] ?? "",
    left,
  );
}

function compareNumbers(context: Context, operator: string, left: Atom, right: Atom): Atom {
  if ([left, right].some((atom) => findKind(atom.type, "float"))) {
    return compute(context, operator, [owned(left, FLOAT), owned(right, FLOAT)], BOOLEAN);
  }
  const unlessNan = (atom: Atom, body: (whole: Atom, range: Range) => Atom): Atom =>
    dispatch(context, atom, (each, member) =>
      member.kind === "integer" ? body(each, member) : literalAtom(false),
    );
  return unlessNan(left, (first) =>
    unlessNan(right, (second, secondRange) => {
      const impossible = (relation: string): boolean =>
        restrict(first.type, relation, secondRange).members.length === 0;
      if (impossible(operator)) return literalAtom(false);
      if (impossible(NEGATED[operator] ?? "")) return literalAtom(true);
      return compute(context, operator, [integer(first), integer(second)], BOOLEAN);
    }),
  );
}

function isUnit(atom: Atom): boolean {
  const member = onlyMember(atom.type);
  return member?.kind === "string" && member.unit;
}

/** A number by which a character can be compared. Its code point will do, but not for order. */
function rankOf(context: Context, character: Atom, operator: string): Atom {
  const point = owned(character, POINT);
  const result = { type: integerType(UINT32), cast: true };
  return operator === "=="
    ? reinterpret(context, point, result)
    : compute(context, "string::point_rank", [point], result);
}

function compareTexts(context: Context, operator: string, left: Atom, right: Atom): Atom {
  if (isUnit(left) && isUnit(right)) {
    return compute(context, operator, [owned(left, UNIT), owned(right, UNIT)], BOOLEAN);
  }
  if (isCharacter(left.type) && isCharacter(right.type)) {
    const ranks = [left, right].map((atom) => owned(rankOf(context, atom, operator), INTEGER));
    return compute(context, operator, ranks, BOOLEAN);
  }
  if (operator !== "==")
    return compareNumbers(
      context,
      operator,
      context.helper("compareTexts", left, right),
      literalAtom(0),
    );
  const [whole, other] = isCharacter(left.type) ? [right, left] : [left, right];
  if (isCharacter(other.type))
    return compute(context, "string::equals_point", [text(whole), owned(other, POINT)], BOOLEAN);
  if (knownValue(other.type)?.value === "")
    return compute(context, ".is_empty", [text(whole)], BOOLEAN);
  return compute(context, "string::equals", [text(left), text(right)], BOOLEAN);
}

function compareUnlike(context: Context, operator: string, left: Atom, right: Atom): Atom {
  const operands = [left, right];
  const has = (matches: (member: Member) => boolean): boolean =>
    operands.some((atom) => atom.type.members.some(matches));
  if (!has(isObject) && !has((member) => member.kind === "bigint")) {
    return compareNumbers(context, operator, toNumeric(context, left), toNumeric(context, right));
  }
  return compareNumbers(
    context,
    operator,
    context.helper("compareValues", left, right),
    literalAtom(0),
  );
}

/** `<`, `<=`, `>` and `>=`. */
export function order(context: Context, operator: string, left: Atom, right: Atom): Atom {
  const result = !right.type.members.some(isString)
    ? compareUnlike(context, operator, left, right)
    : split(
        context,
        left,
        isString,
        (first) =>
          split(
            context,
            right,
            isString,
            (second) => compareTexts(context, operator, first, second),
            (second) => compareUnlike(context, operator, first, second),
          ),
        (first) => compareUnlike(context, operator, first, right),
      );
  return withBothRangeFacts(result, operator, left, right);
}

function canEqual(first: Member, second: Member): boolean {
  if (first.kind === "nan" || second.kind === "nan" || keyOf(first) !== keyOf(second)) return false;
  const [left, right] = [memberValue(first), memberValue(second)];
  return !left || !right || left.value === right.value;
}

function equalMembers(context: Context, member: Member, left: Atom, right: Atom): Atom {
  if (isSingleton(left.type) && isSingleton(right.type)) return literalAtom(true);
  if (isNumber(member)) return compareNumbers(context, "==", left, right);
  if (member.kind === "string") return compareTexts(context, "==", left, right);
  if (member.kind === "boolean")
    return compute(context, "==", [owned(left, BOOLEAN), owned(right, BOOLEAN)], BOOLEAN);
  const type = member.kind === "bigint" ? BIGINT : context.lattice.join(left.type, right.type);
  if (member.kind === "shape") context.lattice.flag(member.shape, "compared");
  return compute(context, "Key::same", [borrowed(left, type), borrowed(right, type)], BOOLEAN);
}

function withEqualityFacts(test: Atom, subject: Atom, other: Atom): Atom {
  const matches = (member: Member): boolean =>
    other.type.members.some((each) => canEqual(member, each));
  const certain =
    isSingleton(other.type) &&
    other.type.members.every((each) => isNullish(each) || isObject(each));
  const range = rangeOf(other);
  const whenTrue = filterType(subject.type, matches);
  const whenFalse = certain ? filterType(subject.type, (member) => !matches(member)) : subject.type;
  if (!range) return withFacts(test, subject, whenTrue, whenFalse);
  return withFacts(
    test,
    subject,
    restrict(whenTrue, "==", range),
    restrict(whenFalse, "!=", range),
  );
}

export function strictEquals(context: Context, left: Atom, right: Atom): Atom {
  const unequal = (): Atom => literalAtom(false);
  const compareWith = (first: Atom, member: Member): Atom =>
    split(
      context,
      right,
      (other) => canEqual(member, other),
      (second) => equalMembers(context, member, first, second),
      unequal,
    );
  const result = split(
    context,
    left,
    (member) => right.type.members.some((other) => canEqual(member, other)),
    (candidates) => dispatch(context, candidates, compareWith),
    unequal,
  );
  const plain = { ...result, variable: undefined, facts: undefined };
  return withEqualityFacts(withEqualityFacts(plain, left, right), right, left);
}

export function looseEquals(context: Context, left: Atom, right: Atom): Atom {
  if (right.type.members.every(isNullish)) return isAmong(context, left, isNullish);
  if (left.type.members.every(isNullish)) return isAmong(context, right, isNullish);
  const kinds = [left, right].map((atom) =>
    atom.type.members.filter((member) => !isNullish(member)),
  );
  const alike = new Set(kinds.flat().map(typeName)).size === 1;
  const bothNullable = [left, right].every((atom) => atom.type.members.some(isNullish));
  if (alike && !bothNullable) return strictEquals(context, left, right);
  return context.helper("looseEquals", left, right);
}
