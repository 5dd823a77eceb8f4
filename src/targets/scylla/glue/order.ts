// The server's order of a type, as a Rust type of `rust-helpers/scylla/src/order.rs`.
import { type BoundaryType, type ScalarName, VECTOR_SCALARS } from "../../../typemap/boundary.js";
import { VECTOR_ELEMENTS } from "../../../typemap/glue/collections.js";
import { coreOf, partsOf } from "../cql.js";

/** The other scalars compare as unsigned bytes. */
const SCALAR_ORDERS: Readonly<Partial<Record<ScalarName, string>>> = {
  tinyint: "Signed",
  smallint: "Signed",
  int: "Signed",
  bigint: "Signed",
  varint: "Signed",
  timestamp: "Signed",
  time: "Signed",
  float: "Float",
  double: "Float",
  uuid: "Uuid<false>",
  timeuuid: "Uuid<true>",
};

function order(name: string, ...parameters: readonly (string | number)[]): string {
  return `udfc_scylla::order::${name}${parameters.length > 0 ? `<${parameters.join(", ")}>` : ""}`;
}

export function orderOf(declared: BoundaryType): string {
  const type = coreOf(declared);
  const parts = partsOf(type).map(orderOf);
  switch (type.kind) {
    case "scalar":
      return order(SCALAR_ORDERS[type.name] ?? "Bytes");
    case "decimal":
      return order("Decimal");
    case "enumeration":
    case "json":
      return order("Bytes");
    case "vector": {
      const element = orderOf({ kind: "scalar", name: VECTOR_SCALARS[type.element] });
      return order("Vector", element, VECTOR_ELEMENTS[type.element].bytes);
    }
    case "tuple":
    case "record":
      return parts.reduceRight((rest, field) => order("Fields", field, rest), order("End"));
    default:
      return order("Sequence", ...parts);
  }
}
