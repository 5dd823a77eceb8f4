// The CQL functions that one annotated function becomes, and how the server passes their values.
import type { BoundaryType, Field, ScalarName } from "../../typemap/boundary.js";
import type { AggregateSignature, Signature } from "../../typemap/signature.js";
import { coreOf, isNullable } from "./cql.js";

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
 * The `STYPE`. A NULL state stands for the initial one, because the server stores `INITCOND`
 * lossily. So a state that can itself be null is wrapped in a tuple, and a collection is frozen.
 */
export function storedState({ state }: AggregateSignature): BoundaryType {
  if (isNullable(state)) return { kind: "tuple", elements: [state] };
  return { kind: "frozen", inner: state };
}

function aggregateRoutines(signature: AggregateSignature): Routine[] {
  const { databaseName, parameters, result } = signature;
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
