// Calling Rust functions, with arguments coerced as JavaScript's built-ins coerce theirs.
import {
  isNativeInteger,
  isRustNumber,
  isTypedArrayName,
  NATIVE_INTEGERS,
  type NativeFunction,
  type NativeType,
  pathOf,
  type RustCallee,
} from "../native.js";
import type { Operand, Outcome } from "../typed.js";
import {
  BIGINT,
  BOOLEAN,
  FLOAT,
  INTEGER,
  integerType,
  type Member,
  NEVER,
  POINT,
  STRING,
  type Type,
  typeOf,
  UNDEFINED,
  UNIT,
  withSharing,
} from "../types.js";
import { rangeOf, toBits, toBoolean, toInteger, toNumber, toText } from "./coercions.js";
import { type Atom, type Context, UNDEFINED_ATOM } from "./context.js";
import { dispatch, split } from "./dispatch.js";
import { markSite, prepareChange, raise } from "./errors.js";
import { compute, integer, performCallee } from "./rust.js";

const PLAIN_TYPES = {
  string: STRING,
  Unit: UNIT,
  Point: POINT,
  number: FLOAT,
  Float32: FLOAT,
  boolean: BOOLEAN,
  bigint: BIGINT,
  void: UNDEFINED,
  never: NEVER,
};

function ofAnyLength(member: Member): Member {
  return member.kind === "typedArray" ? { kind: "typedArray", name: member.name } : member;
}

export function outcomeOf(native: NativeType, first: Type = NEVER): Outcome {
  if (typeof native === "object") {
    if ("optional" in native) return { ...outcomeOf(native.optional, first), optional: true };
    return { type: typeOf({ kind: "opaque", rust: native.opaque }) };
  }
  if (isNativeInteger(native)) {
    const range = NATIVE_INTEGERS[native];
    return { type: integerType(range), cast: range.rust !== "i64" };
  }
  if (isTypedArrayName(native)) return { type: typeOf({ kind: "typedArray", name: native }) };
  if (native === "Same" || native === "TypedArray")
    return { type: { members: first.members.map(ofAnyLength) } };
  return { type: PLAIN_TYPES[native], cast: native === "Float32" };
}

function toLength(context: Context, value: Atom): Atom {
  const whole = toInteger(context, value);
  const range = rangeOf(whole);
  if (range && range.low >= 0 && range.high <= NATIVE_INTEGERS.Address.high) return whole;
  return compute(context, "array::position", [integer(whole)], outcomeOf("Address"));
}

function acceptedBy(native: NativeType, member: Member): boolean {
  if (native === "TypedArray") return member.kind === "typedArray";
  if (typeof native === "object")
    return "opaque" in native && member.kind === "opaque" && member.rust === native.opaque;
  if (native === "Unit") return member.kind === "string" && member.unit;
  return member.kind === "typedArray" ? member.name === native : member.kind === native;
}

function coerce(context: Context, value: Atom, native: NativeType): Atom {
  if (native === "Integer" || native === "Index") return toInteger(context, value);
  if (native === "Length" || native === "Address") return toLength(context, value);
  if (isNativeInteger(native)) return toBits(context, value);
  if (native === "string") return toText(context, value);
  if (native === "boolean") return toBoolean(context, value);
  if (native === "number" || native === "Float32") return toNumber(context, value);
  if (typeof native === "object" && "optional" in native) {
    const present = (given: Atom): Atom => coerce(context, given, native.optional);
    return split(
      context,
      value,
      (member) => member.kind === "undefined",
      (absent) => absent,
      present,
    );
  }
  const expected = typeof native === "object" ? "a built-in object of another kind" : native;
  const mismatch = (): Atom => raise(context, "TypeError", `expected ${expected}`);
  return split(
    context,
    value,
    (member) => acceptedBy(native, member),
    (accepted) => accepted,
    mismatch,
  );
}

function passAs(context: Context, value: Atom, native: NativeType): Operand {
  if (typeof native === "object" && "optional" in native) {
    const present = passAs(context, value, native.optional);
    return { ...present, as: context.lattice.join(present.as, UNDEFINED), optional: true };
  }
  if (isNativeInteger(native)) {
    const { rust } = NATIVE_INTEGERS[native];
    return { value, as: INTEGER, cast: rust === "i64" ? undefined : rust };
  }
  const copied =
    typeof native === "object"
      ? isRustNumber(native.opaque)
      : ["number", "Float32", "boolean", "Unit"].includes(native);
  const as = outcomeOf(native, value.type).type;
  return { value, as, borrowed: !copied, cast: native === "Float32" ? "f32" : undefined };
}

function calleeOf({ analysis }: Context, { rust, body }: NativeFunction): RustCallee {
  return rust.form === "function"
    ? { ...rust, name: pathOf(rust.name, body, analysis.bodies) }
    : rust;
}

export function callNative(context: Context, native: NativeFunction, given: readonly Atom[]): Atom {
  const { parameters } = native;
  const coerced = parameters.map((type, index) =>
    coerce(context, given[index] ?? UNDEFINED_ATOM, type),
  );
  const callWith = (values: readonly Atom[]): Atom => {
    // Rust has a type for each kind of typed array, so each kind needs a call of its own.
    const mixed = values.findIndex(
      (value, index) => parameters[index] === "TypedArray" && value.type.members.length > 1,
    );
    const union = values[mixed];
    if (union) return dispatch(context, union, (each) => callWith(values.with(mixed, each)));
    const [first] = values;
    if (first && native.mutates) prepareChange(context, first);
    if (native.result === "never") markSite(context);
    const outcome = outcomeOf(native.result, first?.type);
    const type = withSharing(outcome.type, native.view && first?.type.shared);
    const operands = values
      .map((value, index) => passAs(context, value, parameters[index] ?? "void"))
      .map((each) => (native.rust.form === "itself" ? { ...each, borrowed: false } : each));
    return performCallee(context, calleeOf(context, native), operands, { ...outcome, type });
  };
  return callWith(coerced);
}
