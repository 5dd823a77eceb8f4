// The Rust that reads a function's arguments from the queue, calls it, and writes its result back.
// It names no Rust type but structs, so that rustc infers each one from the user's signature.
import type { BoundaryType, Field, RecordType, ScalarName, VectorElement } from "../boundary.js";

/** For each type, its marker in `leaves.rs`, and the Rust type that errors suggest. */
const LEAVES: Readonly<Record<ScalarName, readonly [string, string]>> = {
  boolean: ["Boolean", "bool"],
  double: ["Double", "f64"],
  float: ["Float", "f32"],
  tinyint: ["TinyInt", "i8"],
  smallint: ["SmallInt", "i16"],
  int: ["Int", "i32"],
  bigint: ["BigInt", "i64"],
  counter: ["Counter", "scylla_udf::Counter"],
  varint: ["Parsed", "num_bigint::BigInt"],
  text: ["Text", "String"],
  ascii: ["Text", "String"],
  blob: ["Blob", "Vec<u8>"],
  timestamp: ["Timestamp", "scylla_udf::Timestamp"],
  date: ["Parsed", "chrono::NaiveDate"],
  time: ["Time", "scylla_udf::Time"],
  duration: ["Duration", "scylla_udf::CqlDuration"],
  uuid: ["Parsed", "uuid::Uuid"],
  timeuuid: ["Parsed", "uuid::Uuid"],
  inet: ["Parsed", "std::net::IpAddr"],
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
  | { readonly kind: "leaf"; readonly marker: string; readonly rust: string }
  | {
      readonly kind: "items";
      readonly item: BoundaryType;
      readonly rust: "Vec" | "BTreeSet" | "BTreeMap";
    }
  | { readonly kind: "nullable"; readonly inner: BoundaryType }
  | Extract<BoundaryType, { kind: "tuple" | "record" }>;

function formOf(type: BoundaryType): Form {
  switch (type.kind) {
    case "scalar":
      return { kind: "leaf", marker: LEAVES[type.name][0], rust: LEAVES[type.name][1] };
    case "decimal":
      return { kind: "leaf", marker: "Parsed", rust: "bigdecimal::BigDecimal" };
    case "enumeration":
    case "json":
      return { kind: "leaf", marker: "Parsed", rust: "String" };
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

/** A raw identifier, in case it is a keyword. A name that cannot be one finds nothing in Rust. */
function identifier(name: string): string {
  return `r#${name.replace(/[^\p{ID_Continue}]/gu, "_")}`;
}

function structName({ databaseName }: RecordType): string {
  return databaseName.replace(/(?:^|_)(.)/gu, (_, letter: string) => letter.toUpperCase());
}

function reader(type: BoundaryType): string {
  const form = formOf(type);
  switch (form.kind) {
    case "leaf":
      return `read::<${form.marker}, _>(input)?`;
    case "items":
      return `read_items(input, || Ok(${reader(form.item)}))?`;
    case "nullable":
      return `read_option(input, || Ok(${reader(form.inner)}))?`;
    case "tuple":
      return `(${form.elements.map((element) => `${reader(element)},`).join(" ")})`;
    case "record": {
      const fields = form.fields.map(
        (field) => `${identifier(field.databaseName)}: ${reader(field.type)}`,
      );
      return `body::${identifier(structName(form))} { ${fields.join(", ")} }`;
    }
  }
}

function writer(type: BoundaryType, value: string): string {
  const form = formOf(type);
  switch (form.kind) {
    case "leaf":
      return `write::<${form.marker}, _>(output, ${value});`;
    case "items":
      return `write_items(output, ${value}, |output, item| { ${writer(form.item, "item")} });`;
    case "nullable":
      return `write_option(output, ${value}, |output, item| { ${writer(form.inner, "item")} });`;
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

export interface RustSignature {
  /** The name of the `pub fn`. */
  readonly name: string;
  readonly parameters: readonly Field[];
  readonly result: BoundaryType;
}

/** A Rust module with `pub fn run() -> bool`. It calls the user's crate `body`. */
export function printAdapter({ name, parameters, result }: RustSignature): string {
  const values = parameters.map((parameter) => `        ${reader(parameter.type)},\n`).join("");
  return `use udfc_bodies::{collections::*, leaves::*, queue::{Input, Output}, Outcome, Plain, Returned};

fn adapter(input: &Input, output: &mut Output) -> Outcome<()> {
    let result = Returned(body::${identifier(name)}(\n${values}    )).resolve()?;
    ${writer(result, "result")}
    Ok(())
}

pub fn run() -> bool {
    udfc_bodies::call(adapter)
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
