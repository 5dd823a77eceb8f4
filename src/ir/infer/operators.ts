// One table of all that `operate` can name: JavaScript's operators, then the intrinsics.
import { required } from "../../diagnostics/diagnostic.js";
import { foldOperator } from "../fold.js";
import { hook, inheritsFrom, isHidden } from "../source.js";
import { isNullish, isPoisoned, knownValue, typeName } from "../types.js";
import { add, ARITHMETIC, arithmetic, UNARY_ARITHMETIC } from "./arithmetic.js";
import { defineProperty, deleteProperty, hasProperty } from "./assignments.js";
import { toBoolean, toNumber, toNumeric, toText } from "./coercions.js";
import { looseEquals, order, strictEquals } from "./comparisons.js";
import { type Atom, type Context, literalAtom, POISON_ATOM, UNDEFINED_ATOM } from "./context.js";
import { resume, spawn, suspend } from "./coroutines.js";
import { dispatch, isAmong } from "./dispatch.js";
import { raise } from "./errors.js";
import { classOf, findInherited } from "./inherited.js";
import { constantText, INTRINSICS, type Operation } from "./intrinsics.js";
import { hasField, isDictionary } from "./properties.js";
import { withRelations } from "./relations.js";
import { not } from "./rust.js";

function instanceOf(context: Context, value: Atom, target: Atom): Atom {
  return dispatch(context, target, (each, member) => {
    const known = member.kind === "constant" ? member.value : undefined;
    const test = known && findInherited(context.library, member, hook("hasInstance"))?.value;
    if (test) return context.services.call(context, context.evaluate(test), each, [value]);
    const made = known?.kind === "function" ? known.asClass?.() : known;
    if (made?.kind === "class")
      return isAmong(context, value, (candidate) => inheritsFrom(classOf(candidate), made));
    if (typeName(member) === "function" || hasField(each, hook("hasInstance")))
      return context.generalise("`instanceof` this");
    return raise(context, "TypeError", "Right-hand side of 'instanceof' is not callable");
  });
}

function forEach(
  symbols: readonly string[],
  operation: (symbol: string) => Operation,
): Record<string, Operation> {
  return Object.fromEntries(symbols.map((symbol) => [symbol, operation(symbol)]));
}

const OPERATORS: Readonly<Record<string, Operation>> = {
  ...forEach(
    Object.keys(ARITHMETIC),
    (symbol) => (context, left, right) => arithmetic(context, symbol, left, right),
  ),
  ...forEach(
    ["<", "<=", ">", ">="],
    (symbol) => (context, left, right) => order(context, symbol, left, right),
  ),
  ...UNARY_ARITHMETIC,
  "+": add,
  "===": strictEquals,
  "==": looseEquals,
  "!": (context, value) => not(context, toBoolean(context, value)),
  in: hasProperty,
  instanceof: instanceOf,
  delete: deleteProperty,
  typeof: (context, value) =>
    dispatch(context, value, (_, member) => literalAtom(typeName(member))),
  isType: (context, value, name) =>
    isAmong(context, value, (member) => typeName(member) === constantText(name)),
  isNullish: (context, value) => isAmong(context, value, isNullish),
  toNumber,
  toNumeric,
  toText,
  /** A class field with an initialiser. */
  define: (context, object, name, value) =>
    dispatch(context, object, (each) => defineProperty(context, each, constantText(name), value)),
  /** A class field that the constructor will set. A fixed shape has its place already. */
  announce: (context, object, key) =>
    dispatch(context, object, (each, member) => {
      const name = constantText(key);
      return isDictionary(member) && !isHidden(name)
        ? defineProperty(context, each, name, UNDEFINED_ATOM)
        : UNDEFINED_ATOM;
    }),
  spawn,
  suspend,
  resume,
  ...INTRINSICS,
};

function apply(context: Context, operator: string, operands: readonly Atom[]): Atom {
  const known = operands.flatMap((operand) => knownValue(operand.type) ?? []);
  const folded =
    known.length === operands.length &&
    foldOperator(
      operator,
      known.map(({ value }) => value),
    );
  if (folded) return literalAtom(folded.value);
  const [first = UNDEFINED_ATOM, second = UNDEFINED_ATOM, third = UNDEFINED_ATOM] = operands;
  return required(OPERATORS[operator], `an operator ${operator}`)(context, first, second, third);
}

export function operate(context: Context, operator: string, operands: readonly Atom[]): Atom {
  if (operands.some((operand) => isPoisoned(operand.type))) return POISON_ATOM;
  return withRelations(context, operator, operands, apply(context, operator, operands));
}
