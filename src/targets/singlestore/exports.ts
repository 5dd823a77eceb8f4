// The functions that the module of each UDF exports.
import type { BoundaryType } from "../../typemap/boundary.js";
import type { AggregateSignature, Signature } from "../../typemap/signature.js";
import { type Crossing, innerTypeOf, partsOf, spreadFields, unfrozen } from "./crossing.js";
import { claimName, kebabCase, takenNames } from "./names.js";
import { LONG_TEXT, SHORT_TEXT, simple, type SqlField, type SqlType } from "./sql-types.js";
import type { SingleStoreOptions } from "./options.js";

export interface WasmExport {
  readonly name: string;
  readonly parameters: readonly SqlField[];
  readonly result: SqlType;
}

export const STEPS = ["initialize", "iterate", "merge", "terminate"] as const;
export const HANDLE_STEPS = [...STEPS, "serialize", "deserialize"] as const;
export type Step = (typeof HANDLE_STEPS)[number];

const HANDLE = simple("INT");
const BLOB = simple("LONGBLOB");
const UNBOUNDED = new Set(["list", "set", "map", "json", "text", "ascii", "blob", "varint"]);

function canGrow(given: BoundaryType): boolean {
  const type = unfrozen(given);
  if (type.kind === "decimal") return type.precision === undefined;
  return (
    UNBOUNDED.has(type.kind === "scalar" ? type.name : type.kind) || partsOf(type).some(canGrow)
  );
}

/** A state that can grow stays in the module. Any other crosses with each row, as a SQL value. */
export function usesHandles(signature: Signature): boolean {
  return signature.kind === "aggregate" && canGrow(signature.state);
}

/** How arguments and results cross. `STATE HANDLE` is known to work only with WIT and with TEXT. */
export function crossingOf(signature: Signature, options: SingleStoreOptions): Crossing {
  if (usesHandles(signature)) return { wit: true, text: SHORT_TEXT, isState: false };
  return { wit: options.wit ?? false, text: LONG_TEXT, isState: false };
}

export function stateCrossing(crossing: Crossing): Crossing {
  return { ...crossing, text: LONG_TEXT, isState: true };
}

/** The server finds `a-b` for a function named `a_b`, so pushwasm needs no export's name. */
export function exportNameOf({ databaseName }: Signature): string {
  return claimName(kebabCase(databaseName), new Set(["memory"]));
}

export function functionExport(
  signature: Exclude<Signature, AggregateSignature>,
  crossing: Crossing,
): WasmExport {
  const name = exportNameOf(signature);
  const parameters = spreadFields(signature.parameters, crossing);
  if (signature.kind === "scalar")
    return { name, parameters, result: innerTypeOf(signature.result, crossing) };
  const { fields, databaseName: title } = signature.row;
  const element: SqlType = { kind: "record", title, fields: spreadFields(fields, crossing) };
  return { name, parameters, result: { kind: "array", element } };
}

export function stepExport(
  signature: AggregateSignature,
  step: Step,
  crossing: Crossing,
): WasmExport {
  const type = usesHandles(signature)
    ? HANDLE
    : innerTypeOf(signature.state, stateCrossing(crossing));
  const values = spreadFields(signature.parameters, crossing);
  const state = { name: claimName("state", takenNames(values)), type };
  const forms: Record<Step, [SqlField[], SqlType]> = {
    initialize: [[], type],
    iterate: [[state, ...values], type],
    merge: [[state, { name: "other", type }], type],
    terminate: [[state], innerTypeOf(signature.result, crossing)],
    serialize: [[state], BLOB],
    deserialize: [[{ name: "bytes", type: BLOB }], type],
  };
  const [parameters, result] = forms[step];
  return { name: `${exportNameOf(signature)}-${step}`, parameters, result };
}

export function exportsOf(signature: Signature, options: SingleStoreOptions): WasmExport[] {
  const crossing = crossingOf(signature, options);
  if (signature.kind !== "aggregate") return [functionExport(signature, crossing)];
  const steps = usesHandles(signature) ? HANDLE_STEPS : STEPS;
  return steps.map((step) => stepExport(signature, step, crossing));
}
