// Types and signatures as TypeScript writes them, for summaries and messages.
import type { BoundaryType, RecordType, ScalarName } from "./boundary.js";
import type { Signature } from "./signature.js";

export const TYPESCRIPT_NAMES: Readonly<Record<ScalarName, string>> = {
  boolean: "boolean",
  double: "number",
  float: "Float",
  tinyint: "TinyInt",
  smallint: "SmallInt",
  int: "Int",
  bigint: "bigint",
  counter: "Counter",
  varint: "Varint",
  text: "string",
  ascii: "Ascii",
  blob: "Uint8Array",
  timestamp: "Date",
  date: "LocalDate",
  time: "LocalTime",
  duration: "Duration",
  uuid: "Uuid",
  timeuuid: "TimeUuid",
  inet: "Inet",
};

function describeFields(fields: RecordType["fields"]): string {
  return fields.map(({ name, type }) => `${name}: ${describeType(type)}`).join(", ");
}

export function describeType(type: BoundaryType): string {
  switch (type.kind) {
    case "scalar":
      return TYPESCRIPT_NAMES[type.name];
    case "decimal":
      return type.precision ? `Decimal<${type.precision}, ${type.scale ?? 0}>` : "Decimal";
    case "enumeration":
      return type.values.map((value) => JSON.stringify(value)).join(" | ");
    case "list": {
      const isUnion = type.element.kind === "nullable" || type.element.kind === "enumeration";
      return isUnion ? `(${describeType(type.element)})[]` : `${describeType(type.element)}[]`;
    }
    case "set":
      return `Set<${describeType(type.element)}>`;
    case "map": {
      const name = type.asObject ? "Record" : "Map";
      return `${name}<${describeType(type.key)}, ${describeType(type.value)}>`;
    }
    case "tuple":
      return `[${type.elements.map(describeType).join(", ")}]`;
    case "record":
      return `{ ${describeFields(type.fields)} }`;
    case "nullable":
      return `${describeType(type.inner)} | ${type.absent}`;
    case "frozen":
      return `Frozen<${describeType(type.inner)}>`;
    case "json":
      return "Json";
    case "vector":
      return `Vector<${type.length}, "${type.element}">`;
  }
}

/** What a call gives: for a table function, a list of its rows. */
export function resultTypeOf(signature: Signature): BoundaryType {
  return signature.kind === "table" ? { kind: "list", element: signature.row } : signature.result;
}

/** Such as `word_count(text: string): Int`. */
export function describeSignature(signature: Signature): string {
  const result =
    signature.kind === "table"
      ? `Table<${describeType(signature.row)}>`
      : describeType(signature.result);
  return `${signature.databaseName}(${describeFields(signature.parameters)}): ${result}`;
}
