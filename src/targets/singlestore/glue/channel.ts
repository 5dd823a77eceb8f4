// Where glue reads values from and writes them to: the canonical layout, or a state's stream.
//
// Each method builds the code for the next value, so they are called in the order of the values.
import {
  call,
  declare,
  literal,
  loop,
  native,
  newVariable,
  operate,
  read,
  sequence,
  when,
  write,
} from "../../../ir/build.js";
import { type NativeType, TYPED_ARRAYS, type TypedArrayName } from "../../../ir/native.js";
import type { Expression } from "../../../ir/source.js";
import type { Contents } from "../../../typemap/glue/collections.js";
import type { NumberName, SlotName } from "../layout.js";
import type { SqlType } from "../sql-types.js";

export interface Source {
  number(name: NumberName): Expression;
  text(): Expression;
  /** `check` is given the size in bytes. */
  array(name: TypedArrayName, check?: (size: Expression) => Expression): Expression;
  /**
   * `start` is given the count, and `each` is where one element is read. If all that does is to add a
   * plain number to an array, that is `numbers`, which may then be filled at once instead.
   */
  list(
    element: SqlType,
    start: (count: Expression) => Expression,
    each: (source: Source) => Expression,
    numbers?: Expression,
  ): Expression;
}

export interface Sink {
  number(name: NumberName, value: Expression): Expression;
  text(value: Expression): Expression;
  array(name: TypedArrayName, value: Expression): Expression;
  list(
    element: SqlType,
    contents: Contents,
    each: (sink: Sink, ...parts: Expression[]) => Expression,
  ): Expression;
  /** A flag, and then the value if it is there. */
  nullable(isAbsent: Expression, writeValue: () => Expression): Expression;
}

export const ADDRESS: NativeType = { opaque: "usize" };

export const SLOT_TYPES: Readonly<Record<SlotName, { rust: string; native: NativeType }>> = {
  bool: { rust: "u8", native: "Uint8" },
  s8: { rust: "i8", native: "Int8" },
  s16: { rust: "i16", native: "Int16" },
  s32: { rust: "i32", native: "Int32" },
  s64: { rust: "i64", native: { opaque: "i64" } },
  float32: { rust: "f32", native: "Float32" },
  float64: { rust: "f64", native: "number" },
  address: { rust: "usize", native: ADDRESS },
  length: { rust: "usize", native: "Length" },
};

/** Calls a function of `rust-helpers/singlestore`, with each argument after its type. */
export function callCrate(
  path: string,
  result: NativeType,
  ...values: (readonly [NativeType, Expression])[]
): Expression {
  const types = values.map(([type]) => type);
  return call(
    native(`udfc_singlestore::${path}`, types, result),
    ...values.map(([, each]) => each),
  );
}

export function elementOf(name: TypedArrayName): string {
  return TYPED_ARRAYS[name].rust;
}

export function repeat(count: Expression, body: Expression): Expression {
  const left = newVariable("left");
  const turn = (exit: Expression): Expression =>
    sequence(
      when(operate("<=", read(left), literal(0)), exit),
      write(left, operate("-", read(left), literal(1))),
      body,
    );
  return sequence(declare(left, count), loop(turn));
}
