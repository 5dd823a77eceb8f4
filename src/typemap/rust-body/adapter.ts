// The Rust that takes a function's arguments from generated code, calls it, and gives its result back.
// It names no type of the user's but structs, so that rustc infers each one from their signature.
import type { NativeType } from "../../ir/native.js";
import type { BoundaryType, Field, RecordType, ScalarName, VectorElement } from "../boundary.js";
import { DURATION } from "../glue/scalars.js";

/** The type in which a value crosses, as generated code and as Rust know it. */
export interface Carrier {
  readonly native: NativeType;
  readonly rust: string;
  readonly borrowed?: boolean;
}

export const CARRIERS = {
  int: { native: "Int32", rust: "i32" },
  long: { native: { opaque: "i64" }, rust: "i64" },
  float: { native: "number", rust: "f64" },
  text: { native: "string", rust: "udfc_runtime::Str", borrowed: true },
  bytes: { native: "Uint8Array", rust: "udfc_runtime::TypedArray<u8>", borrowed: true },
  /** For all that is no leaf. */
  parts: { native: { opaque: "udfc_bodies::Parts" }, rust: "Parts", borrowed: true },
} as const satisfies Record<string, Carrier>;

type Leaf = readonly [marker: string, carrier: keyof typeof CARRIERS, suggested: string];

/** For each type, its marker in `leaves.rs`, its carrier, and the Rust type that errors suggest. */
const LEAVES: Readonly<Record<Exclude<ScalarName, "duration">, Leaf>> = {
  boolean: ["Boolean", "int", "bool"],
  double: ["Double", "float", "f64"],
  float: ["Float", "float", "f32"],
  tinyint: ["TinyInt", "int", "i8"],
  smallint: ["SmallInt", "int", "i16"],
  int: ["Int", "int", "i32"],
  bigint: ["BigInt", "long", "i64"],
  counter: ["Counter", "long", "scylla_udf::Counter"],
  varint: ["Parsed", "text", "num_bigint::BigInt"],
  text: ["Text", "text", "String"],
  ascii: ["Text", "text", "String"],
  blob: ["Blob", "bytes", "Vec<u8>"],
  timestamp: ["Timestamp", "float", "scylla_udf::Timestamp"],
  date: ["Parsed", "text", "chrono::NaiveDate"],
  time: ["Time", "text", "scylla_udf::Time"],
  uuid: ["Parsed", "text", "uuid::Uuid"],
  timeuuid: ["Parsed", "text", "uuid::Uuid"],
  inet: ["Parsed", "text", "std::net::IpAddr"],
};

const VECTOR_SCALARS: Readonly<Record<VectorElement, ScalarName>> = {
  I8: "tinyint",
  I16: "smallint",
  I32: "int",
  I64: "bigint",
  F32: "float",
  F64: "double",
};

export function vectorElement(element: VectorElement): BoundaryType {
  return { kind: "scalar", name: VECTOR_SCALARS[element] };
}

type Form =
  | {
      readonly kind: "leaf";
      readonly marker: string;
      readonly carrier: Carrier;
      readonly rust: string;
    }
  | {
      readonly kind: "items";
      readonly item: BoundaryType;
      readonly rust: "Vec" | "BTreeSet" | "BTreeMap";
    }
  | { readonly kind: "nullable"; readonly inner: BoundaryType }
  | Extract<BoundaryType, { kind: "tuple" | "record" }>;

function leaf([marker, carrier, rust]: Leaf): Form {
  return { kind: "leaf", marker, carrier: CARRIERS[carrier], rust };
}

function formOf(type: BoundaryType): Form {
  switch (type.kind) {
    case "scalar":
      return type.name === "duration" ? DURATION : leaf(LEAVES[type.name]);
    case "decimal":
      return leaf(["Parsed", "text", "bigdecimal::BigDecimal"]);
    case "enumeration":
    case "json":
      return leaf(["Parsed", "text", "String"]);
    case "list":
    case "set":
      return { kind: "items", item: type.element, rust: type.kind === "set" ? "BTreeSet" : "Vec" };
    case "map":
      return {
        kind: "items",
        item: { kind: "tuple", elements: [type.key, type.value] },
        rust: "BTreeMap",
      };
    case "vector":
      return { kind: "items", item: vectorElement(type.element), rust: "Vec" };
    case "frozen":
      return formOf(type.inner);
    default:
      return type;
  }
}

export function carrierOf(type: BoundaryType): Carrier {
  const form = formOf(type);
  return form.kind === "leaf" ? form.carrier : CARRIERS.parts;
}

/** A raw identifier, in case it is a keyword. A name that cannot be one finds nothing in Rust. */
function identifier(name: string): string {
  return `r#${name.replace(/[^\p{ID_Continue}]/gu, "_")}`;
}

function structName({ databaseName }: RecordType): string {
  return databaseName.replace(/(?:^|_)(.)/gu, (_, letter: string) => letter.toUpperCase());
}

function reader(type: BoundaryType, parts: string): string {
  const form = formOf(type);
  switch (form.kind) {
    case "leaf":
      return `read::<${form.marker}, _>(${parts}.next())?`;
    case "items":
      return `read_items(${parts}, || Ok(${reader(form.item, parts)}))?`;
    case "nullable":
      return `read_option(${parts}, || Ok(${reader(form.inner, parts)}))?`;
    case "tuple":
      return `(${form.elements.map((element) => `${reader(element, parts)},`).join(" ")})`;
    case "record": {
      const fields = form.fields.map(
        (field) => `${identifier(field.databaseName)}: ${reader(field.type, parts)}`,
      );
      const path =
        form === DURATION ? "udfc_bodies::CqlDuration" : `body::${identifier(structName(form))}`;
      return `${path} { ${fields.join(", ")} }`;
    }
  }
}

function readArgument(type: BoundaryType, argument: string): string {
  const form = formOf(type);
  return form.kind === "leaf" ? `read::<${form.marker}, _>(&${argument})?` : reader(type, argument);
}

function writer(type: BoundaryType, value: string): string {
  const form = formOf(type);
  switch (form.kind) {
    case "leaf":
      return `put::<${form.marker}, _>(&parts, ${value});`;
    case "items":
      return `put_items(&parts, ${value}, |item| { ${writer(form.item, "item")} });`;
    case "nullable":
      return `put_option(&parts, ${value}, |item| { ${writer(form.inner, "item")} });`;
    case "tuple": {
      const parts = form.elements.map((element, index) => writer(element, `part${index}`));
      return `{ let (${form.elements.map((_, index) => `part${index},`).join(" ")}) = ${value}; ${parts.join(" ")} }`;
    }
    case "record":
      return form.fields
        .map((field) => writer(field.type, `${value}.${identifier(field.databaseName)}`))
        .join(" ");
  }
}

function giveResult(type: BoundaryType): string[] {
  const form = formOf(type);
  if (form.kind === "leaf") return [`Ok(write::<${form.marker}, _>(result))`];
  return ["let parts = Parts::default();", writer(type, "result"), "Ok(parts)"];
}

export interface RustSignature {
  /** The name of the `pub fn`. */
  readonly name: string;
  readonly parameters: readonly Field[];
  readonly result: BoundaryType;
}

/** A Rust module whose `pub fn run` calls the user's crate `body`, and gives `None` for an error. */
export function printAdapter({ name, parameters, result }: RustSignature): string {
  const declared = parameters.map(({ type }, index) => {
    const { rust, borrowed } = carrierOf(type);
    return `argument${index}: ${borrowed ? "&" : ""}${rust}`;
  });
  const steps = [
    `let result = Returned(body::${identifier(name)}(`,
    ...parameters.map(({ type }, index) => `    ${readArgument(type, `argument${index}`)},`),
    ")).resolve()?;",
    ...giveResult(result),
  ];
  return `use udfc_bodies::{collections::*, leaves::*, Parts, Plain, Returned};

pub fn run(${declared.join(", ")}) -> Option<${carrierOf(result).rust}> {
    udfc_bodies::call(|| {
        ${steps.join("\n        ")}
    })
}
`;
}

/** The signature that the user's Rust should have, with the structs that it needs. */
export function describeSignature({ name, parameters, result }: RustSignature): string {
  const structs = new Set<string>();
  const declare = (field: Field): string => `${field.databaseName}: ${spell(field.type)}`;
  const spell = (type: BoundaryType): string => {
    const form = formOf(type);
    if (form.kind === "leaf") return form.rust;
    if (form === DURATION) return "scylla_udf::CqlDuration";
    if (form.kind === "nullable") return `Option<${spell(form.inner)}>`;
    if (form.kind === "tuple") return `(${form.elements.map(spell).join(", ")})`;
    if (form.kind === "items")
      return `${form.rust}<${form.rust === "BTreeMap" ? spell(form.item).slice(1, -1) : spell(form.item)}>`;
    structs.add(
      `pub struct ${structName(form)} { ${form.fields.map((field) => `pub ${declare(field)}`).join(", ")} }`,
    );
    return structName(form);
  };
  const signature = `pub fn ${name}(${parameters.map(declare).join(", ")}) -> ${spell(result)}`;
  return [signature, ...structs].map((item) => `\`${item}\``).join(" with ");
}
