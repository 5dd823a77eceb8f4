// The functions that the module of each UDF exports.
import type { BoundaryType } from "../../typemap/boundary.js";
import type { AggregateSignature, Signature, TableSignature } from "../../typemap/signature.js";
import { asScalar, asScalars, carrierOf } from "./carried.js";
import {
  type Crossing,
  innerTypeOf,
  needsConversion,
  partsOf,
  presentType,
  spreadFields,
  unfrozen,
} from "./crossing.js";
import { claimName, kebabCase, takenNames } from "./names.js";
import { isFrom } from "./server.js";
import {
  JSON_TEXT,
  LONG_TEXT,
  SHORT_TEXT,
  simple,
  type SqlField,
  type SqlType,
} from "./sql-types.js";
import type { SingleStoreOptions } from "./options.js";

export interface WasmExport {
  readonly name: string;
  readonly parameters: readonly SqlField[];
  readonly result: SqlType;
}

export const STEPS = ["initialize", "iterate", "merge", "terminate"] as const;
const HANDLE_STEPS = [...STEPS, "serialize", "deserialize"] as const;
/** ROLLUP and CUBE need these, and a server before 8.5 does not know them. */
const COPYING_STEPS = [...HANDLE_STEPS, "copymerge", "clone", "destroy"] as const;
export type Step = (typeof COPYING_STEPS)[number];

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
  if (!usesHandles(signature))
    return { wit: options.wit ?? false, text: LONG_TEXT, isState: false };
  const carrier = options.jsonAsText ? SHORT_TEXT : JSON_TEXT;
  return { wit: true, text: SHORT_TEXT, carrier, isState: false };
}

/** Whether a table function needs one in SQL around it. */
export function needsQuery({ parameters, row }: TableSignature, crossing: Crossing): boolean {
  return [row, ...parameters.map(({ type }) => type)].some((type) =>
    needsConversion(type, crossing),
  );
}

/** The signature as SQL sees it, with JSON wherever the server takes only a scalar. */
export function sqlSignatureOf(signature: Signature, options: SingleStoreOptions): Signature {
  if (signature.kind === "scalar") return signature;
  const parameters = asScalars(signature.parameters);
  if (signature.kind === "table") {
    const row = { ...signature.row, fields: asScalars(signature.row.fields) };
    const direct = { ...signature, row };
    return needsQuery(direct, crossingOf(direct, options)) ? { ...direct, parameters } : direct;
  }
  // Without a wrapper, a flag beside the result would make it a RECORD.
  const isBoxed = usesHandles(signature) && presentType(signature.result) !== undefined;
  const result = isBoxed ? carrierOf(signature.result, true) : asScalar(signature.result);
  return { ...signature, parameters, result };
}

export function stepsOf(
  signature: AggregateSignature,
  options: SingleStoreOptions,
): readonly Step[] {
  if (!usesHandles(signature)) return STEPS;
  return isFrom(options, 8, 5) ? COPYING_STEPS : HANDLE_STEPS;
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
    copymerge: [[state, { name: "other", type }], type],
    clone: [[state], type],
    destroy: [[state], simple("INT")],
  };
  const [parameters, result] = forms[step];
  return { name: `${exportNameOf(signature)}-${step}`, parameters, result };
}

export function exportsOf(given: Signature, options: SingleStoreOptions): WasmExport[] {
  const signature = sqlSignatureOf(given, options);
  const crossing = crossingOf(signature, options);
  if (signature.kind !== "aggregate") return [functionExport(signature, crossing)];
  return stepsOf(signature, options).map((step) => stepExport(signature, step, crossing));
}
