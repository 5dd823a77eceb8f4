// From JSON forms to boundary values.
import { badValue } from "../../diagnostics/catalogue/run.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import type {
  BoundaryType,
  BoundaryValue,
  RecordType,
  ScalarName,
  VectorElement,
} from "../boundary.js";
import { ExactNumber, parseJson } from "./exact.js";
import { isObject, numberText, readHex, SCALAR_FORMS } from "./scalars.js";

type Of<Kind extends BoundaryType["kind"]> = BoundaryType & { readonly kind: Kind };

const LONGEST_QUOTE = 60;
const DEEPEST_DOCUMENT = 1000;

const VECTORS = {
  I8: [Int8Array, "tinyint"],
  I16: [Int16Array, "smallint"],
  I32: [Int32Array, "int"],
  I64: [BigInt64Array, "bigint"],
  F32: [Float32Array, "float"],
  F64: [Float64Array, "double"],
} as const satisfies Record<VectorElement, readonly [unknown, ScalarName]>;

/** Scalars whose JSON form is a string, so that bare text can stand for them. */
const TEXT_SCALARS = new Set<ScalarName>([
  ...(["text", "ascii", "blob", "timestamp", "date", "time"] as const),
  ...(["uuid", "timeuuid", "inet"] as const),
]);

function quote(json: unknown): string {
  if (Array.isArray(json)) return `an array of ${json.length}`;
  if (json instanceof Uint8Array) return `${json.length} bytes`;
  if (isObject(json)) return "an object";
  const text =
    typeof json === "string"
      ? JSON.stringify(json)
      : String(json instanceof ExactNumber ? json.text : json);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}

function fail(path: string, problem: string): never {
  throw new UdfcError(badValue(path, problem));
}

function mismatch(path: string, expected: string, json: unknown): never {
  return fail(path, `expected ${expected}, but got ${quote(json)}`);
}

/** The type without `| null` and `Frozen`, which do not change a value's form. */
export function bareType(type: BoundaryType): BoundaryType {
  return type.kind === "nullable" || type.kind === "frozen" ? bareType(type.inner) : type;
}

export function isWrittenAsText(type: BoundaryType): boolean {
  const bare = bareType(type);
  if (bare.kind === "scalar") return TEXT_SCALARS.has(bare.name);
  return bare.kind === "enumeration" || bare.kind === "decimal";
}

function readScalar(name: ScalarName, json: unknown, path: string): BoundaryValue {
  const form = SCALAR_FORMS[name];
  return form.read(json) ?? mismatch(path, form.expected, json);
}

function itemsOf(json: unknown, path: string, length?: number): unknown[] {
  if (Array.isArray(json) && json.length === (length ?? json.length)) return json;
  return mismatch(path, length === undefined ? "an array" : `an array of ${length}`, json);
}

function readVector({ length, element }: Of<"vector">, json: unknown, path: string): BoundaryValue {
  const [TypedArray, scalar] = VECTORS[element];
  const size = length * TypedArray.BYTES_PER_ELEMENT;
  if (Array.isArray(json) && json.length === length) {
    const vector = new TypedArray(length);
    json.forEach((item, index) => {
      vector[index] = readScalar(scalar, item, `${path}[${index}]`) as never;
    });
    return vector;
  }
  if (json instanceof TypedArray && json.length === length) return json;
  const bytes = typeof json === "string" ? readHex(json.trim()) : json;
  if (bytes instanceof Uint8Array && bytes.length === size) {
    return new TypedArray(new Uint8Array(bytes).buffer);
  }
  const expected = `an array of ${length} numbers, or their ${size} little-endian bytes in hex`;
  return mismatch(path, expected, json);
}

function readMap(type: Of<"map">, json: unknown, path: string): BoundaryValue {
  const pairs = isObject(json) ? Object.entries(json) : json;
  if (!Array.isArray(pairs)) mismatch(path, "an object, or an array of [key, value] pairs", json);
  const entries = pairs.map((pair, index): [BoundaryValue, BoundaryValue] => {
    const [key, value] = itemsOf(pair, `${path}[${index}]`, 2);
    const inner = `${path}[${isObject(json) ? quote(key) : index}]`;
    return [read(type.key, key, `the key of ${inner}`), read(type.value, value, inner)];
  });
  return type.asObject ? Object.fromEntries(entries) : new Map(entries);
}

/** A field may also go by its database name, and a nullable one may be left out. */
function readRecord({ fields }: RecordType, json: unknown, path: string): BoundaryValue {
  const names = fields.map(({ name }) => name).join(", ");
  if (!isObject(json)) mismatch(path, `an object with ${names}`, json);
  const unread = new Set(Object.keys(json));
  const entries = fields.map(({ name, databaseName, type }) => {
    const key = [name, databaseName].find((each) => unread.delete(each));
    if (key === undefined && type.kind !== "nullable") fail(path, `\`${name}\` is missing`);
    return [name, key === undefined ? null : read(type, json[key], `${path}.${name}`)];
  });
  const [stranger] = unread;
  if (stranger !== undefined) fail(path, `${quote(stranger)} is not one of its fields: ${names}`);
  return Object.fromEntries(entries);
}

/** As `JSON.parse` would give it. The module checks it against its schema, as on a server. */
function readDocument(json: unknown, path: string, depth = 0): BoundaryValue {
  if (depth > DEEPEST_DOCUMENT) fail(path, `it is nested more than ${DEEPEST_DOCUMENT} deep`);
  if (json instanceof ExactNumber) return json.toJSON();
  if (Array.isArray(json)) return json.map((item) => readDocument(item, path, depth + 1));
  if (!isObject(json)) return json;
  return Object.fromEntries(
    Object.entries(json).map(([key, item]) => [key, readDocument(item, path, depth + 1)]),
  );
}

function read(type: BoundaryType, json: unknown, path: string): BoundaryValue {
  switch (type.kind) {
    case "scalar":
      return readScalar(type.name, json, path);
    case "decimal":
      return numberText(json)?.replace(/^\+/, "") ?? mismatch(path, "a decimal number", json);
    case "enumeration":
      if (typeof json === "string" && type.values.includes(json)) return json;
      return mismatch(path, `one of ${type.values.map(quote).join(", ")}`, json);
    case "list":
    case "set": {
      const items = itemsOf(json, path).map((item, index) =>
        read(type.element, item, `${path}[${index}]`),
      );
      return type.kind === "set" ? new Set(items) : items;
    }
    case "tuple": {
      const items = itemsOf(json, path, type.elements.length);
      return type.elements.map((each, index) => read(each, items[index], `${path}[${index}]`));
    }
    case "map":
      return readMap(type, json, path);
    case "record":
      return readRecord(type, json, path);
    case "nullable":
      return fromJson(type.inner, json, path);
    case "frozen":
      return read(type.inner, json, path);
    case "json":
      return readDocument(json, path);
    case "vector":
      return readVector(type, json, path);
  }
}

/**
 * A value from its JSON form, as `parseJson` or `JSON.parse` gives it. Any whole value may be NULL.
 * Errors start with `path`, such as the name of a parameter.
 */
export function fromJson(type: BoundaryType, json: unknown, path = ""): BoundaryValue {
  return json === null || json === undefined ? null : read(type, json, path);
}

/** A value as it is typed on a command line: JSON, or bare text where a string is expected. */
export function fromText(type: BoundaryType, text: string, path = ""): BoundaryValue {
  const { kind } = bareType(type);
  const isBare = isWrittenAsText(type) || (kind === "vector" && !/^\s*\[/.test(text));
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (cause) {
    if (isBare || kind === "scalar") return read(type, text, path);
    return fail(path, `${quote(text)} is not valid JSON: ${(cause as Error).message}`);
  }
  const staysText = isBare && json !== null && typeof json !== "string";
  return fromJson(type, staysText ? text : json, path);
}
