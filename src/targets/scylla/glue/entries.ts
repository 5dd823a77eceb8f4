// The export of each module: read the arguments, run the body, give the result.
import { required } from "../../../diagnostics/diagnostic.js";
import { array, call, choose, defineFunction, get, invoke, operate } from "../../../ir/build.js";
import type { Entry } from "../../../ir/infer/program.js";
import type { NativeType } from "../../../ir/native.js";
import type { Expression } from "../../../ir/source.js";
import type { BoundaryType, Field } from "../../../typemap/boundary.js";
import { anyOf, isEqual } from "../../../typemap/glue/checks.js";
import { lasting } from "../../../typemap/glue/lasting.js";
import { fromPlain, toPlain } from "../../../typemap/glue/scalars.js";
import type { AggregateSignature, Signature } from "../../../typemap/signature.js";
import type { GlueSources } from "../../contract/target.js";
import { EXPORT_PREFIX } from "../../wasm/export-names.js";
import { isNullable } from "../cql.js";
import {
  isStateWrapped,
  type Routine,
  storedState,
  type UnpackedScalar,
  unpackedScalar,
} from "../routines.js";
import { readNotNull, readValue } from "./read.js";
import { isNull, PACKED, wire } from "./wire.js";
import { Writer } from "./write.js";

/** The server extends a narrow argument to 32 bits, which Rust's narrow parameters rely on. */
const UNPACKED_TYPES: Readonly<Record<UnpackedScalar, NativeType>> = {
  boolean: "Uint8",
  tinyint: "Int8",
  smallint: "Int16",
  int: "Int32",
  bigint: { opaque: "i64" },
  float: "Float32",
  double: "number",
};

const STATE = "the state";

interface Argument extends Field {
  readonly value: Expression;
}

function readArgument(
  sources: GlueSources,
  routine: Routine,
  { name, type, value }: Argument,
): Expression {
  const place = `the argument ${name}`;
  const scalar = unpackedScalar(routine, type);
  if (scalar === "boolean") return operate("!", isEqual(value, 0));
  if (scalar) return fromPlain(sources, scalar, value, place);
  return (isNullable(type) ? readValue : readNotNull)(sources, type, value, place);
}

/** Whether NULL was passed for a parameter that is not nullable, so that the body must not run. */
function lacksArgument(
  sources: GlueSources,
  routine: Routine,
  given: readonly Argument[],
): Expression {
  const needed = routine.calledOnNull ? given.filter(({ type }) => !isNullable(type)) : [];
  return anyOf(...needed.map(({ value }) => isNull(sources, value)));
}

function functionBody(
  signature: Signature,
  routine: Routine,
  sources: GlueSources,
  given: readonly Argument[],
): Expression {
  const values = given.map((each) => readArgument(sources, routine, each));
  const result = lasting(values, (...read) => call(sources.implementation, ...read));
  const scalar = unpackedScalar(routine, routine.result);
  if (scalar) return toPlain(sources, scalar, result, "the result");
  const writer = new Writer(sources, true);
  const packed =
    signature.kind === "table"
      ? writer.giveRows(signature, result)
      : writer.give(routine.result, result);
  return choose(lacksArgument(sources, routine, given), wire(sources, "nullValue"), packed);
}

function aggregateBody(
  signature: AggregateSignature,
  routine: Routine,
  sources: GlueSources,
  given: readonly Argument[],
): Expression {
  const stored = storedState(signature);
  const isWrapped = isStateWrapped(signature);
  const readState = (packed: Expression): Expression => {
    const value = readNotNull(sources, stored, packed, STATE);
    return isWrapped ? get(value, 0) : value;
  };
  const giveState = (state: Expression): Expression =>
    new Writer(sources, false).give(stored, isWrapped ? array(state) : state, STATE);
  const run = (method: string, ...values: Expression[]): Expression =>
    lasting(values, (...read) => invoke(sources.implementation, method, ...read));
  const [first, ...rest] = given;
  const packed = required(first, "the state").value;
  const state = choose(isNull(sources, packed), run("init"), readState(packed));
  if (routine.role === "step") {
    const next = run("step", state, ...rest.map((each) => readArgument(sources, routine, each)));
    return choose(lacksArgument(sources, routine, rest), packed, giveState(next));
  }
  if (routine.role === "merge") {
    const other = required(rest[0], "the other state").value;
    const merged = giveState(run("merge", readState(packed), readState(other)));
    // A part that saw no rows adds nothing.
    return choose(isNull(sources, packed), other, choose(isNull(sources, other), packed, merged));
  }
  return new Writer(sources, true).give(
    routine.result,
    signature.hasFinish ? run("finish", state) : state,
  );
}

export function entryOf(signature: Signature, routine: Routine, sources: GlueSources): Entry {
  const nativeType = (type: BoundaryType): NativeType => {
    const scalar = unpackedScalar(routine, type);
    return scalar ? UNPACKED_TYPES[scalar] : PACKED;
  };
  const body = (...values: Expression[]): Expression => {
    const given = routine.parameters.map((field, index) => ({
      ...field,
      value: required(values[index], "an argument"),
    }));
    return signature.kind === "aggregate"
      ? aggregateBody(signature, routine, sources, given)
      : functionBody(signature, routine, sources, given);
  };
  return {
    exportName: EXPORT_PREFIX + routine.name,
    parameters: routine.parameters.map(({ type }) => nativeType(type)),
    result: nativeType(routine.result),
    definition: defineFunction(
      "glue",
      routine.parameters.map(({ name }) => name),
      body,
    ),
    generalLibrary: sources.generalLibrary,
    reachedFrom: { name: signature.name, span: signature.span },
  };
}
