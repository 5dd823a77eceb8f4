// The types that can cross between a database and a function.

/** Named as in CQL, which has them all. */
export type ScalarName =
  | "boolean"
  | "double"
  | "float"
  | "tinyint"
  | "smallint"
  | "int"
  | "bigint"
  | "counter"
  | "varint"
  | "text"
  | "ascii"
  | "blob"
  | "timestamp"
  | "date"
  | "time"
  | "duration"
  | "uuid"
  | "timeuuid"
  | "inet";

export type VectorElement = "I8" | "I16" | "I32" | "I64" | "F32" | "F64";

export const VECTOR_SCALARS = {
  I8: "tinyint",
  I16: "smallint",
  I32: "int",
  I64: "bigint",
  F32: "float",
  F64: "double",
} as const satisfies Record<VectorElement, ScalarName>;

export interface Field {
  /** As in TypeScript. */
  readonly name: string;
  readonly databaseName: string;
  readonly type: BoundaryType;
}

export interface RecordType {
  readonly kind: "record";
  /** The name of its user-defined type. One name has one list of fields within a build. */
  readonly databaseName: string;
  readonly fields: readonly Field[];
}

/** What a parsed `Json<T>` must look like. `named` refers to `definitions`, so that it can recur. */
export type JsonSchema =
  | { readonly kind: "any" | "null" | "boolean" | "number" | "string" }
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  | { readonly kind: "array" | "dictionary"; readonly element: JsonSchema }
  | { readonly kind: "tuple" | "union"; readonly members: readonly JsonSchema[] }
  | { readonly kind: "object"; readonly properties: readonly JsonProperty[] }
  | { readonly kind: "named"; readonly name: string };

export interface JsonProperty {
  readonly name: string;
  readonly optional: boolean;
  readonly schema: JsonSchema;
}

export type BoundaryType =
  | { readonly kind: "scalar"; readonly name: ScalarName }
  | { readonly kind: "decimal"; readonly precision?: number; readonly scale?: number }
  | { readonly kind: "enumeration"; readonly values: readonly string[] }
  | { readonly kind: "list" | "set"; readonly element: BoundaryType }
  /** The body sees a `Map`, or with `asObject` a `Record<string, V>`. */
  | {
      readonly kind: "map";
      readonly key: BoundaryType;
      readonly value: BoundaryType;
      readonly asObject: boolean;
    }
  | { readonly kind: "tuple"; readonly elements: readonly BoundaryType[] }
  | RecordType
  /** The body sees NULL as `absent`. In a result, `null` and `undefined` are both NULL. */
  | {
      readonly kind: "nullable";
      readonly inner: BoundaryType;
      readonly absent: "null" | "undefined";
    }
  | { readonly kind: "frozen"; readonly inner: BoundaryType }
  | {
      readonly kind: "json";
      readonly schema: JsonSchema;
      readonly definitions: Readonly<Record<string, JsonSchema>>;
    }
  | { readonly kind: "vector"; readonly length: number; readonly element: VectorElement };

/**
 * A value of a boundary type, as a function's body sees it in Node: a `Date`, a `Map`, a `bigint`.
 * Local hosts take and give these, with `null` for NULL at every depth.
 */
export type BoundaryValue = unknown;
