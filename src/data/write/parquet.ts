// Rows as Parquet, a row group at a time.
import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { required } from "../../diagnostics/diagnostic.js";
import type { BoundaryType, BoundaryValue, ScalarName } from "../../typemap/boundary.js";
import { VECTOR_SCALARS } from "../../typemap/boundary.js";
import { bareType } from "../../typemap/json.js";
import { columnName } from "../../typemap/names.js";
import type { DataColumn } from "../options.js";
import { packedBytes, type VectorForm } from "./text.js";

type Leaf = Omit<SchemaElement, "name">;

/** A part of the schema, flattened as Parquet keeps it, and how a value is stored in it. */
interface Part {
  readonly elements: readonly SchemaElement[];
  readonly store: (value: BoundaryValue) => unknown;
}

const GROUP = { rows: 100_000, bytes: 16 * 2 ** 20 };
const DAY_MILLISECONDS = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;
const LONGEST_DECIMAL = 76;

const TEXT: Leaf = { type: "BYTE_ARRAY", converted_type: "UTF8" };
const BYTES: Leaf = { type: "BYTE_ARRAY" };
const PLAIN: Readonly<Partial<Record<ScalarName, Leaf>>> = {
  boolean: { type: "BOOLEAN" },
  double: { type: "DOUBLE" },
  float: { type: "FLOAT" },
  tinyint: { type: "INT32", converted_type: "INT_8" },
  smallint: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  bigint: { type: "INT64" },
  counter: { type: "INT64" },
  blob: BYTES,
};
const scalar = (name: ScalarName): BoundaryType => ({ kind: "scalar", name });

function leaf(name: string, element: Leaf, store: Part["store"] = (value) => value): Part {
  return { elements: [{ name, repetition_type: "OPTIONAL", ...element }], store };
}

function stored({ store }: Part, value: BoundaryValue): unknown {
  return value === null || value === undefined ? null : store(value);
}

function fractionOf(text: string, digits: number): bigint {
  return BigInt((/\.(\d+)/.exec(text)?.[1] ?? "").padEnd(digits, "0").slice(0, digits) || 0);
}

/** The calendar repeats every 400 years, and `Date` covers fewer years than CQL's dates do. */
function daysOf(text: string): number {
  const [, year = 0, month = 0, day = 0] = /^(.+)-(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? [];
  const cycles = Math.floor((year - 2000) / 400);
  return (
    Date.UTC(year - cycles * 400, month - 1, day) / DAY_MILLISECONDS + cycles * DAYS_IN_400_YEARS
  );
}

function ticksOf(iso: string, digits: number): bigint {
  const seconds = Date.parse(iso.replace(/\.\d+/, "")) / 1000;
  return BigInt(seconds) * 10n ** BigInt(digits) + fractionOf(iso, digits);
}

function scalarPart(name: string, type: ScalarName, keepsDigits: boolean): Part {
  const plain = PLAIN[type];
  if (plain) return leaf(name, plain);
  if (type === "date")
    return leaf(name, { type: "INT32", converted_type: "DATE" }, (day) => daysOf(String(day)));
  if (type === "timestamp" && !keepsDigits)
    return leaf(name, { type: "INT64", converted_type: "TIMESTAMP_MILLIS" });
  if (type === "timestamp") {
    return leaf(name, { type: "INT64", converted_type: "TIMESTAMP_MICROS" }, (iso) =>
      ticksOf(String(iso), 6),
    );
  }
  if (type === "time") {
    const time: Leaf = {
      type: "INT64",
      logical_type: { type: "TIME", unit: "NANOS", isAdjustedToUTC: false },
    };
    return leaf(name, time, (text) => ticksOf(`1970-01-01T${String(text)}Z`, 9));
  }
  if (type !== "duration") return leaf(name, TEXT, String);
  const types = { months: scalar("int"), days: scalar("int"), nanoseconds: scalar("bigint") };
  return structPart(
    name,
    Object.entries(types).map(([key, part]) => [key, key, part]),
  );
}

function decimalPart(name: string, precision: number, scale: number): Part {
  const bytes = Math.ceil((precision * Math.log2(10) + 1) / 8);
  const element: Leaf = {
    type: "FIXED_LEN_BYTE_ARRAY",
    type_length: bytes,
    converted_type: "DECIMAL",
    precision,
    scale,
  };
  return leaf(name, element, (value) => {
    const [whole = "", fraction = ""] = String(value).split(".");
    return BigInt(whole + fraction.padEnd(scale, "0"));
  });
}

/** Each member has its name in the file, its key in a value, and its type. */
function structPart(
  name: string,
  members: readonly (readonly [string, string | number, BoundaryType])[],
): Part {
  const parts = members.map(([own, key, type]) => ({ own, key, part: partOf(own, type) }));
  return {
    elements: [
      { name, repetition_type: "OPTIONAL", num_children: parts.length },
      ...parts.flatMap(({ part }) => part.elements),
    ],
    store: (value) =>
      Object.fromEntries(
        parts.map(({ own, key, part }) => [
          own,
          stored(part, (value as Record<string, unknown>)[key]),
        ]),
      ),
  };
}

function listPart(name: string, item: Part): Part {
  return {
    elements: [
      { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...item.elements,
    ],
    store: (value) => Array.from(value as Iterable<unknown>, (each) => stored(item, each)),
  };
}

/** Readers make text of a map's keys, so a map with other keys is a list of its entries. */
function mapPart(name: string, key: BoundaryType, value: BoundaryType): Part {
  const entry = structPart("element", [
    ["key", 0, key],
    ["value", 1, value],
  ]);
  const list = listPart(name, entry);
  const [, keyElement, ...valueElements] = entry.elements;
  if (keyElement?.converted_type !== "UTF8") return list;
  return {
    ...list,
    elements: [
      { name, repetition_type: "OPTIONAL", converted_type: "MAP", num_children: 1 },
      { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
      { ...keyElement, repetition_type: "REQUIRED" },
      ...valueElements,
    ],
  };
}

function partOf(
  name: string,
  declared: BoundaryType,
  keepsDigits = false,
  vectors: VectorForm = "json",
): Part {
  const type = bareType(declared);
  switch (type.kind) {
    case "scalar":
      return scalarPart(name, type.name, keepsDigits);
    case "decimal": {
      const { precision = Infinity, scale = 0 } = type;
      return precision > LONGEST_DECIMAL ? leaf(name, TEXT) : decimalPart(name, precision, scale);
    }
    case "list":
    case "set":
      return listPart(name, partOf("element", type.element));
    case "map":
      return mapPart(name, type.key, type.value);
    case "tuple":
      return structPart(
        name,
        type.elements.map((each, index) => [columnName(index), index, each]),
      );
    case "record":
      return structPart(
        name,
        type.fields.map((field) => [field.databaseName, field.name, field.type]),
      );
    case "vector": {
      const bytes = (value: BoundaryValue): Buffer => packedBytes(value as ArrayBufferView);
      if (vectors === "binary") return leaf(name, BYTES, bytes);
      if (vectors === "hex") return leaf(name, TEXT, (value) => bytes(value).toString("hex"));
      return listPart(name, partOf("element", scalar(VECTOR_SCALARS[type.element])));
    }
    default:
      return leaf(name, TEXT, (value) =>
        type.kind === "json" && !keepsDigits ? JSON.stringify(value) : value,
      );
  }
}

/** About how much memory a stored value takes. */
function sizeOf(value: unknown): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length + 32;
  if (typeof value !== "object" || value === null) return 16;
  return Object.values(value).reduce((total: number, part) => total + sizeOf(part), 32);
}

/** The bytes of the file, in order. */
export async function* parquetBytes(
  columns: readonly DataColumn[],
  batches: AsyncIterable<readonly (readonly BoundaryValue[])[]>,
  vectors: VectorForm,
): AsyncGenerator<Uint8Array> {
  const parts = columns.map(({ name, type, keepsDigits }) =>
    partOf(name, type, keepsDigits, vectors),
  );
  const schema = [
    { name: "root", num_children: parts.length },
    ...parts.flatMap(({ elements }) => elements),
  ];
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({ writer: bytes, schema, statistics: false, createdBy: "udfc" });
  const data = parts.map((): unknown[] => []);
  let size = 0;
  // The writer counts its offset in the file apart from its place in the buffer.
  const written = (): Uint8Array => {
    const piece = bytes.getBytes().slice();
    bytes.index = 0;
    return piece;
  };
  const writeGroup = async (): Promise<void> => {
    const columnData = columns.map(({ name }, index) => ({
      name,
      data: data[index]?.splice(0) ?? [],
    }));
    size = 0;
    await writer.write({ columnData, rowGroupSize: GROUP.rows });
  };
  for await (const rows of batches) {
    for (const values of rows) {
      parts.forEach((part, index) => {
        const value = stored(part, values[index]);
        size += sizeOf(value);
        required(data[index], "a column").push(value);
      });
    }
    if (size < GROUP.bytes) continue;
    await writeGroup();
    yield written();
  }
  await writeGroup();
  await writer.finish();
  yield written();
}
