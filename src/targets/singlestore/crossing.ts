// The SQL type in which each value crosses into Wasm, where nothing may be NULL.
import { required } from "../../diagnostics/diagnostic.js";
import type { BoundaryType, Field } from "../../typemap/boundary.js";
import type { CollectionType } from "../../typemap/glue/collections.js";
import { isCarrier } from "./carried.js";
import { abiNameOf } from "./layout.js";
import { claimName, takenNames, withWitNames } from "./names.js";
import {
  arrayElement,
  isSimple,
  LONG_TEXT,
  recordFields,
  simple,
  type SqlField,
  type SqlType,
  sqlTypeOf,
} from "./sql-types.js";

export interface Crossing {
  /** The server takes its types from WIT, which has no JSON and limits names. */
  readonly wit: boolean;
  /** The SQL type of a string. */
  readonly text: string;
  /** The SQL type of a `Carrier`, where no wrapper could cast it. */
  readonly carrier?: string;
  /** An aggregate's state, which no SQL reads, so that the ranges of SQL's types do not bind it. */
  readonly isState: boolean;
}

const FLAG = simple("BOOL");
const CAST_TO_TEXT = new Set(["varint", "timestamp", "date", "time"]);

export function unfrozen(type: BoundaryType): Exclude<BoundaryType, { kind: "frozen" }> {
  return type.kind === "frozen" ? unfrozen(type.inner) : type;
}

/** The type without its NULL, if it has one. */
export function presentType(type: BoundaryType): BoundaryType | undefined {
  const plain = unfrozen(type);
  return plain.kind === "nullable" ? unfrozen(plain.inner) : undefined;
}

/** The types directly inside a type. */
export function partsOf(given: BoundaryType): BoundaryType[] {
  const type = unfrozen(given);
  const only = presentType(type) ?? arrayElement(type);
  return only ? [only] : (recordFields(type) ?? []).map((field) => field.type);
}

/** Whether SQL must cast a type without parts, on its way in and out. */
export function isCast(type: BoundaryType, crossing: Crossing): boolean {
  if (isCarrier(type) && crossing.carrier) return false;
  if (type.kind === "scalar") return CAST_TO_TEXT.has(type.name);
  return type.kind === "json" ? crossing.wit : type.kind === "decimal" || type.kind === "vector";
}

function named(fields: SqlField[], crossing: Crossing): SqlField[] {
  return crossing.wit ? withWitNames(fields) : fields;
}

export function innerTypeOf(given: BoundaryType, crossing: Crossing): SqlType {
  const type = unfrozen(given);
  if (type.kind === "nullable") {
    const value = { name: "value", type: innerTypeOf(type.inner, crossing) };
    return { kind: "record", title: "nullable", fields: [{ name: "present", type: FLAG }, value] };
  }
  const fields = recordFields(type)?.map(({ databaseName, type: part }) => ({
    name: databaseName,
    type: innerTypeOf(part, crossing),
  }));
  const title = type.kind === "record" ? type.databaseName : undefined;
  if (fields) return { kind: "record", title, fields: named(fields, crossing) };
  const element = arrayElement(type);
  if (element) return { kind: "array", element: innerTypeOf(element, crossing) };
  if (isCarrier(type) && crossing.carrier) return simple(crossing.carrier);
  if (type.kind === "vector") return simple("LONGBLOB");
  if (crossing.isState && type.kind === "scalar" && type.name === "timestamp")
    return simple("DOUBLE");
  const outer = sqlTypeOf(type);
  const isText = isSimple(outer, LONG_TEXT);
  return isText || isCast(type, crossing) ? simple(crossing.text) : outer;
}

export function elementTypeOf(type: CollectionType, crossing: Crossing): SqlType {
  return innerTypeOf(required(arrayElement(type), "an element"), crossing);
}

/** The WIT type of a type that has no parts. */
export function abiNameOfType(
  type: BoundaryType,
  crossing: Crossing,
): ReturnType<typeof abiNameOf> {
  const inner = innerTypeOf(type, crossing);
  return abiNameOf(inner.kind === "simple" ? inner.name : "");
}

/** Parameters or columns. A nullable one becomes two, its flag and its value, and needs no ROW. */
export function spreadFields(fields: readonly Field[], crossing: Crossing): SqlField[] {
  const taken = takenNames(fields.map(({ databaseName }) => ({ name: databaseName })));
  const spread = fields.flatMap(({ databaseName: name, type }): SqlField[] => {
    const present = presentType(type);
    const value = { name, type: innerTypeOf(present ?? type, crossing) };
    return present ? [{ name: claimName(`${name}_present`, taken), type: FLAG }, value] : [value];
  });
  return named(spread, crossing);
}

/** Whether SQL must do anything to a value between the caller and Wasm. */
export function needsConversion(given: BoundaryType, crossing: Crossing): boolean {
  const type = unfrozen(given);
  const names = (recordFields(type) ?? []).map(({ databaseName }) => ({ name: databaseName }));
  const isRenamed =
    crossing.wit && withWitNames(names).some(({ name }, index) => name !== names[index]?.name);
  return (
    type.kind === "nullable" ||
    isRenamed ||
    isCast(type, crossing) ||
    partsOf(type).some((part) => needsConversion(part, crossing))
  );
}
