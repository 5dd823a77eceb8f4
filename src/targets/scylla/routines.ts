// The CQL functions that one annotated function becomes, and how the server passes their values.
import type { BoundaryType, Field, ScalarName } from "../../typemap/boundary.js";
import type { AggregateSignature, Signature } from "../../typemap/signature.js";
import { coreOf, isCollection, isNullable, signatureType } from "./cql.js";
import type { ScyllaOptions } from "./options.js";

export interface Routine {
  /** Of the CQL function, its module, and the module's export. */
  readonly name: string;
  readonly role: "function" | "step" | "merge" | "finish";
  readonly parameters: readonly Field[];
  readonly result: BoundaryType;
  /** `CALLED ON NULL INPUT`, under which every value is packed. */
  readonly calledOnNull: boolean;
}

const UNPACKED_SCALARS = [
  "boolean",
  "tinyint",
  "smallint",
  "int",
  "bigint",
  "float",
  "double",
] as const;

export type UnpackedScalar = (typeof UNPACKED_SCALARS)[number];

function isUnpacked(name: ScalarName): name is UnpackedScalar {
  return UNPACKED_SCALARS.some((each) => each === name);
}

/** The scalar, if it travels as a Wasm number. All else is `size << 32 | address` in an `i64`. */
export function unpackedScalar(routine: Routine, type: BoundaryType): UnpackedScalar | undefined {
  const core = coreOf(type);
  if (routine.calledOnNull || core.kind !== "scalar") return undefined;
  return isUnpacked(core.name) ? core.name : undefined;
}

/**
 * Whether the state is stored in a tuple. A NULL state stands for the initial one, because the
 * server stores `INITCOND` lossily, so a state that can itself be null needs that. And a schema dump
 * prints a record or a collection as an `STYPE` that cannot be restored.
 */
export function isStateWrapped({ state }: AggregateSignature): boolean {
  return isNullable(state) || isCollection(state) || coreOf(state).kind === "record";
}

/** The `STYPE`. */
export function storedState(signature: AggregateSignature): BoundaryType {
  const { state } = signature;
  return isStateWrapped(signature) ? { kind: "tuple", elements: [state] } : state;
}

/** A parallel query looks for an aggregate over a counter as one over `bigint`, which has its bytes. */
function withoutCounter(type: BoundaryType): BoundaryType {
  if (type.kind === "nullable") return { ...type, inner: withoutCounter(type.inner) };
  return type.kind === "scalar" && type.name === "counter" ? { ...type, name: "bigint" } : type;
}

function aggregateRoutines(signature: AggregateSignature): Routine[] {
  const { databaseName, result } = signature;
  const parameters = signature.parameters.map((each) => ({
    ...each,
    type: withoutCounter(each.type),
  }));
  const type = storedState(signature);
  const state = (name: string): Field => {
    const taken = parameters.some((parameter) => parameter.databaseName === name);
    return taken ? state(`${name}_`) : { name, databaseName: name, type };
  };
  // Under `RETURNS NULL ON NULL INPUT`, one NULL row would make the state NULL for good.
  const routine = (role: Routine["role"], fields: Field[], gives: BoundaryType): Routine => ({
    name: `${databaseName}_${role}`,
    role,
    parameters: fields,
    result: gives,
    calledOnNull: true,
  });
  return [
    routine("step", [state("state"), ...parameters], type),
    ...(signature.hasMerge ? [routine("merge", [state("state"), state("other")], type)] : []),
    // Without a `finish` of the user's, this still turns a NULL state into the initial one.
    routine("finish", [state("state")], result),
  ];
}

/** The other type of column that a parameter takes, though not in a parallel query. */
const NARROWER: Readonly<Record<string, ScalarName>> = { text: "ascii", uuid: "timeuuid" };

export function isParallel({ hasMerge }: AggregateSignature, options: ScyllaOptions): boolean {
  return hasMerge && options.parallel !== false;
}

/**
 * The aggregate, and any copy of it for a narrower column: a parallel query looks one up by the
 * exact types of its columns. With more parameters, a literal argument would fit both copies.
 */
export function overloadsOf(
  signature: AggregateSignature,
  options: ScyllaOptions,
): AggregateSignature[] {
  const [only, second] = signature.parameters;
  const name = only && !second ? NARROWER[signatureType(only.type)] : undefined;
  if (!only || !name || !isParallel(signature, options)) return [signature];
  return [signature, { ...signature, parameters: [{ ...only, type: { kind: "scalar", name } }] }];
}

export function routinesOf(signature: Signature): Routine[] {
  if (signature.kind === "aggregate") return aggregateRoutines(signature);
  const { databaseName: name, parameters } = signature;
  const result: BoundaryType =
    signature.kind === "table" ? { kind: "list", element: signature.row } : signature.result;
  const calledOnNull = [result, ...parameters.map(({ type }) => type)].some(isNullable);
  return [{ name, role: "function", parameters, result, calledOnNull }];
}

export function typesOf(routine: Routine): BoundaryType[] {
  return [...routine.parameters.map(({ type }) => type), routine.result];
}
