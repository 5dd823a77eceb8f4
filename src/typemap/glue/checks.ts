// Checks of a value against its declared type. Each folds away where inference proves it.
//
// `value` is read more than once, so it must be a variable. `place` names it in an error, as
// "the result" or "the result.price" does.
import { required } from "../../diagnostics/diagnostic.js";
import { bind, call, choose, get, literal, operate, raise } from "../../ir/build.js";
import type { Expression, Library } from "../../ir/source.js";

export interface Prelude {
  readonly library: Library;
  fromPrelude(file: string, name: string): Expression;
}

/** Calls a function of `prelude/boundary/natives.ts`. */
export function callRuntime(prelude: Prelude, name: string, ...values: Expression[]): Expression {
  return call(prelude.fromPrelude("boundary/natives.ts", name), ...values);
}

/** Calls a function of `prelude/boundary/values.ts`. */
export function callHelper(prelude: Prelude, name: string, ...values: Expression[]): Expression {
  return call(prelude.fromPrelude("boundary/values.ts", name), ...values);
}

export function builtIn(prelude: Prelude, name: string): Expression {
  return required(prelude.library.global(name), `the built-in ${name}`);
}

export function allOf(...tests: readonly Expression[]): Expression {
  if (tests.length === 0) return literal(true);
  return tests.reduceRight((rest, test) => choose(test, rest, literal(false)));
}

export function anyOf(...tests: readonly Expression[]): Expression {
  if (tests.length === 0) return literal(false);
  return tests.reduceRight((rest, test) => choose(test, literal(true), rest));
}

export function isType(value: Expression, name: string): Expression {
  return operate("isType", value, literal(name));
}

export function isEqual(value: Expression, other: string | number | boolean | null): Expression {
  return operate("===", value, literal(other));
}

/** In a result, `null` and `undefined` are both NULL. */
export function isAbsent(value: Expression): Expression {
  return operate("isNullish", value);
}

export function mismatch(place: string, expected: string): Expression {
  return raise("TypeError", `${place} is not ${expected}`);
}

/** What a function of the runtime gives, unless that is `undefined`. */
export function orMismatch(outcome: Expression, place: string, expected: string): Expression {
  return bind("outcome", outcome, (value) =>
    choose(isAbsent(value), mismatch(place, expected), value),
  );
}

export function checkType(
  value: Expression,
  name: "boolean" | "number" | "string" | "bigint",
  place: string,
): Expression {
  return choose(isType(value, name), value, mismatch(place, `a ${name}`));
}

export function isWithin(value: Expression, low: number, high: number): Expression {
  return allOf(operate(">=", value, literal(low)), operate("<=", value, literal(high)));
}

/** Gives a signed integer of at most 32 bits. */
export function checkInteger(value: Expression, bits: number, place: string): Expression {
  const [low, high] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
  const failure = mismatch(place, `an integer from ${low} to ${high}`);
  const fromFloat = bind("whole", operate("toInteger", value), (whole) =>
    choose(allOf(operate("===", whole, value), isWithin(whole, low, high)), whole, failure),
  );
  return choose(
    operate("isHeldAsInteger", value),
    choose(isWithin(value, low, high), value, failure),
    choose(operate("isHeldAsFloat", value), fromFloat, failure),
  );
}

/** Half way from the largest 32-bit float to the next power of two, where rounding overflows. */
const FLOAT_OVERFLOW = 2 ** 128 - 2 ** 103;

/** A number may round to a 32-bit float, but not to an infinity. */
export function checkFloat(value: Expression, place: string): Expression {
  const overflows = (sign: number): Expression =>
    allOf(
      operate(sign > 0 ? ">=" : "<=", value, literal(sign * FLOAT_OVERFLOW)),
      operate("!", isEqual(value, sign * Infinity)),
    );
  return choose(
    allOf(operate("isHeldAsFloat", value), anyOf(overflows(1), overflows(-1))),
    mismatch(place, "within the range of a 32-bit float"),
    checkType(value, "number", place),
  );
}

export function checkArray(value: Expression, place: string): Expression {
  return choose(operate("isArray", value), value, mismatch(place, "an array"));
}

/** An array may be shorter than its tuple type, if the missing elements are nullable. */
export function checkTuple(value: Expression, length: number, place: string): Expression {
  const fits = operate("<=", get(value, "length"), literal(length));
  const failure = mismatch(place, `an array of ${length} elements`);
  return choose(allOf(operate("isArray", value), fits), value, failure);
}

export function checkObject(value: Expression, place: string): Expression {
  return choose(operate("isPlainObject", value), value, mismatch(place, "an object"));
}

export function isInstance(prelude: Prelude, value: Expression, name: string): Expression {
  return operate("instanceof", value, builtIn(prelude, name));
}

/** `name` is that of a built-in, such as `Set` or `Float32Array`. */
export function checkInstance(
  prelude: Prelude,
  value: Expression,
  name: string,
  place: string,
): Expression {
  const expected = `${name.startsWith("I") ? "an" : "a"} ${name}`;
  return choose(isInstance(prelude, value, name), value, mismatch(place, expected));
}
