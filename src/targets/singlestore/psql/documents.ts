// Between a SQL value and the JSON that carries it, as a query's `TO_JSON` and its reader would go.
import { ExactNumber, parseJson } from "../../../typemap/json/exact.js";
import { abiNameOf } from "../layout.js";
import type { SqlValue } from "./syntax.js";
import { JSON_TEXT, type SqlType } from "../sql-types.js";

const VECTORS = {
  I8: Int8Array,
  I16: Int16Array,
  I32: Int32Array,
  I64: BigInt64Array,
  F32: Float32Array,
  F64: Float64Array,
};

function vectorOf(name: string): (typeof VECTORS)[keyof typeof VECTORS] | undefined {
  return VECTORS[/^VECTOR.* (\w+)\)/.exec(name)?.[1] as keyof typeof VECTORS];
}

function printNumber(value: number | bigint): string {
  if (typeof value === "bigint" || !Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function printDocument(type: SqlType, value: SqlValue): string {
  if (value === null) return "null";
  const parts = value as readonly SqlValue[];
  if (type.kind === "array") return `[${parts.map((part) => printDocument(type.element, part))}]`;
  if (type.kind === "record") {
    const members = type.fields.map(
      ({ name, type: part }, index) =>
        `${JSON.stringify(name)}:${printDocument(part, parts[index] ?? null)}`,
    );
    return `{${members}}`;
  }
  if (typeof value === "string") return type.name === JSON_TEXT ? value : JSON.stringify(value);
  if (!(value instanceof Uint8Array)) return printNumber(value as number | bigint);
  const Vector = vectorOf(type.name);
  if (!Vector) return `"${Buffer.from(value).toString("hex")}"`;
  return `[${[...new Vector(new Uint8Array(value).buffer)].map(printNumber)}]`;
}

function digitsOf(json: unknown): string {
  return json instanceof ExactNumber ? json.text : String(json);
}

function valueOf(type: SqlType, json: unknown): SqlValue {
  const isJson = type.kind === "simple" && type.name === JSON_TEXT;
  if (json === undefined || (json === null && (type.nullable || !isJson))) return null;
  if (type.kind === "array") return (json as unknown[]).map((item) => valueOf(type.element, item));
  if (type.kind === "record")
    return type.fields.map((field) => valueOf(field.type, Reflect.get(json as object, field.name)));
  if (isJson) return JSON.stringify(json);
  const Vector = vectorOf(type.name);
  if (Vector) {
    const items = (json as unknown[]).map(digitsOf);
    const vector =
      Vector === BigInt64Array
        ? BigInt64Array.from(items, BigInt)
        : new (Vector as typeof Float64Array)(items.map(Number));
    return new Uint8Array(vector.buffer);
  }
  switch (abiNameOf(type.name)) {
    case "string":
      return json as string;
    case "list<u8>":
      return new Uint8Array(Buffer.from(json as string, "hex"));
    case "bool":
      return Number(json);
    case "s64":
      return BigInt(digitsOf(json));
    case "float32":
      return Math.fround(Number(digitsOf(json)));
    default:
      return Number(digitsOf(json));
  }
}

export function readDocument(type: SqlType, text: string): SqlValue {
  return valueOf(type, parseJson(text));
}
