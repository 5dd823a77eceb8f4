// The small part of SingleStore's procedural SQL that wrappers use. `print.ts` writes it as text,
// and the local host runs it.
import type { SqlField, SqlType } from "../sql-types.js";

/** DECIMAL, DATE, TIME and DATETIME are their text, a VECTOR its bytes, and a RECORD an array. */
export type SqlValue = null | number | bigint | string | Uint8Array | readonly SqlValue[];

export type Term =
  | { readonly kind: "literal"; readonly text: string; readonly value: SqlValue }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "field"; readonly of: Term; readonly name: string; readonly index: number }
  | { readonly kind: "element"; readonly of: Term; readonly index: Term }
  | { readonly kind: "isNull" | "isNotNull" | "not"; readonly of: Term }
  | { readonly kind: "cast"; readonly of: Term; readonly type: SqlType }
  /** The value in a boxed `Carrier`, as `type`. */
  | { readonly kind: "unbox"; readonly of: Term; readonly type: SqlType }
  | { readonly kind: "or"; readonly terms: readonly Term[] }
  | { readonly kind: "builtIn"; readonly name: BuiltIn; readonly terms: readonly Term[] }
  | { readonly kind: "call"; readonly name: string; readonly terms: readonly Term[] };

export type BuiltIn = "ROW" | "IF" | "COALESCE" | "LENGTH" | "CREATE_ARRAY";

export type Step =
  | { readonly kind: "return"; readonly value: Term; readonly when?: Term }
  | { readonly kind: "assign"; readonly variable: string; readonly value: Term }
  /** Sets each element of an array variable, while `index` counts. */
  | {
      readonly kind: "fill";
      readonly variable: string;
      readonly index: string;
      readonly value: Term;
    };

export interface Procedure {
  readonly kind: "procedure";
  readonly name: string;
  readonly parameters: readonly SqlField[];
  readonly result: SqlType;
  readonly variables: readonly SqlField[];
  readonly steps: readonly Step[];
}

export const NULL: Term = { kind: "literal", text: "NULL", value: null };

export function variable(name: string): Term {
  return { kind: "variable", name };
}

export function builtIn(name: BuiltIn, ...terms: readonly Term[]): Term {
  return { kind: "builtIn", name, terms };
}

/** Every field of a record, in order. */
export function fieldsOf(of: Term, type: SqlType): Term[] {
  const fields = type.kind === "record" ? type.fields : [];
  return fields.map(({ name }, index) => ({ kind: "field", of, name, index }));
}
