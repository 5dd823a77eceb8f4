// An aggregate, and a table function in SQL, have only scalars in their signatures, and so have the
// columns of any table. An ARRAY or a RECORD is carried there as JSON, in the shape of `TO_JSON`.
import type { BoundaryType, Field } from "../../typemap/boundary.js";
import type { JsonType } from "../../typemap/glue/json.js";
import { sqlTypeOf } from "./sql-types.js";

/** To SQL it is any JSON. Only glue and the local host look inside. */
export interface Carrier extends JsonType {
  readonly carries: BoundaryType;
  /** The document is `[]` for NULL, and otherwise an array of the one value. */
  readonly isBoxed: boolean;
}

export function isCarrier(type: BoundaryType): type is Carrier {
  return "carries" in type;
}

export function carrierOf(carries: BoundaryType, isBoxed = false): Carrier {
  return { kind: "json", schema: { kind: "any" }, definitions: {}, carries, isBoxed };
}

export function asScalar(type: BoundaryType): BoundaryType {
  if (sqlTypeOf(type).kind === "simple") return type;
  if (type.kind === "frozen") return asScalar(type.inner);
  return type.kind === "nullable" ? { ...type, inner: asScalar(type.inner) } : carrierOf(type);
}

export function asScalars(fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, type: asScalar(field.type) }));
}
