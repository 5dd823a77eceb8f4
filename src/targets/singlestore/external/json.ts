// The JSON format: `{"data": [[id, value, ...], ...]}`, in both directions.
import { isUtf8 } from "node:buffer";
import { ExactNumber, parseJson } from "../../../typemap/json.js";
import { isObject, readDouble, SCALAR_FORMS } from "../../../typemap/json/scalars.js";
import {
  type Batch,
  emptyBatch,
  MalformedBatch,
  type WireFormat,
  type WireKind,
  type WireValue,
} from "./batch.js";
import { Mismatch } from "./values/mismatch.js";

export const JSON_FORMAT: WireFormat = {
  requestType: "application/json",
  replyType: "application/json",
  decode,
  encode,
};

/** Each gives `undefined` for a value of another kind. */
const READERS: Readonly<Record<WireKind, (json: unknown) => WireValue | undefined>> = {
  integer(json) {
    if (Number.isInteger(json) || typeof json === "boolean") return Number(json);
    const long = readLong(json);
    return long === undefined ? undefined : Number(long);
  },
  long: readLong,
  double: readDouble,
  // A DECIMAL may come as a number.
  text: (json) =>
    json instanceof ExactNumber
      ? json.text
      : typeof json === "number"
        ? String(json)
        : readString(json),
  binary: readBase64,
  datetime: readString,
  date: readString,
  time: readString,
};

function readLong(json: unknown): bigint | undefined {
  if (Number.isSafeInteger(json)) return BigInt(json as number);
  return SCALAR_FORMS.bigint.read(json) as bigint | undefined;
}

function readString(json: unknown): string | undefined {
  return typeof json === "string" ? json : undefined;
}

/** Node's decoder passes over what is not base64, so the text must be what the bytes give back. */
function readBase64(json: unknown): Uint8Array | undefined {
  if (typeof json !== "string") return undefined;
  const bytes = Buffer.from(json, "base64");
  return bytes.toString("base64") === json.replace(/[\r\n]/g, "")
    ? new Uint8Array(bytes)
    : undefined;
}

function rowsOf(body: Buffer): unknown[] {
  if (!isUtf8(body)) throw new MalformedBatch("the body is not UTF-8");
  let json: unknown;
  try {
    json = parseJson(body.toString());
  } catch {
    throw new MalformedBatch("the body is not valid JSON");
  }
  if (isObject(json) && Array.isArray(json["data"])) return json["data"];
  throw new MalformedBatch('the body is not an object with an array named "data"');
}

function decode(body: Buffer, kinds: readonly WireKind[]): Batch {
  const { ids, columns } = emptyBatch(kinds.length);
  function fail(reason: string): never {
    throw new MalformedBatch(`row ${ids.length + 1} ${reason}`);
  }
  for (const row of rowsOf(body)) {
    if (!Array.isArray(row) || row.length !== kinds.length + 1) {
      fail(`is not an array of an id and ${kinds.length} more`);
    }
    for (const [index, kind] of kinds.entries()) {
      const json: unknown = row[index + 1];
      const value = json === null ? null : READERS[kind](json);
      if (value === undefined) fail(`has a value of the wrong type in column ${index + 1}`);
      columns[index]?.push(value);
    }
    ids.push(readLong(row[0]) ?? fail("has an id that is not a 64-bit integer"));
  }
  return { ids, columns };
}

function encode({ ids, columns }: Batch): Buffer {
  const rows = ids.map((id, row) =>
    columns.reduce((text, column) => `${text},${print(column[row] ?? null)}`, `[${id}`),
  );
  return Buffer.from(`{"data":[${rows.join("],")}${rows.length > 0 ? "]" : ""}]}`);
}

function print(value: WireValue): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString("base64")}"`;
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new Mismatch(`the JSON format cannot carry ${value}; ROWDAT_1 can`);
  }
  return Object.is(value, -0) ? "-0.0" : String(value);
}
