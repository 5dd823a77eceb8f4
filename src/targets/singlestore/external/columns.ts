// How a value of each type travels: its wire kind, and the conversions to it and from it.
import type { BoundaryType, BoundaryValue, ScalarName } from "../../../typemap/boundary.js";
import { bareType, fromJson, parseJson, toJson } from "../../../typemap/json.js";
import { SCALAR_FORMS } from "../../../typemap/json/scalars.js";
import { WIDEST_DECIMAL } from "../sql-types.js";
import type { WireKind, WireValue } from "./batch.js";
import { fitDecimal } from "./values/decimal.js";
import { absentValue, checkOf, type Receiver } from "./values/checks.js";
import { Mismatch, mismatch } from "./values/mismatch.js";

/** Both directions check the value against its type, and throw `Mismatch`. */
export interface WireColumn {
  readonly kind: WireKind;
  /** NULL passes, whatever the type. */
  fromWire(value: WireValue): BoundaryValue;
  toWire(value: BoundaryValue): WireValue;
}

/** Without `read` and `write`, a value travels as it is. What `read` gives is checked afterwards. */
interface Carrier {
  readonly kind: WireKind;
  read?(value: never): unknown;
  write?(value: never): WireValue;
}

const TEXT: Carrier = { kind: "text" };

const SCALARS: Readonly<Record<Exclude<ScalarName, "duration">, Carrier>> = {
  boolean: { kind: "integer", read: (value: number) => value !== 0, write: Number },
  double: { kind: "double" },
  float: { kind: "double" },
  tinyint: { kind: "integer" },
  smallint: { kind: "integer" },
  int: { kind: "integer" },
  bigint: { kind: "long" },
  counter: { kind: "long" },
  varint: { kind: "text", read: readVarint, write: String },
  text: TEXT,
  ascii: TEXT,
  blob: { kind: "binary" },
  timestamp: {
    kind: "datetime",
    read: (text: string) => SCALAR_FORMS.timestamp.read(text),
    write: (date: Date) => date.toISOString().replace("T", " ").replace("Z", "000"),
  },
  date: { kind: "date" },
  time: {
    kind: "time",
    read: (text: string) => text.replace(/^\d:/, "0$&"),
    write: (time: string) => time + "00:00:00.000000".slice(time.length),
  },
  uuid: TEXT,
  timeuuid: TEXT,
  inet: TEXT,
};

function readVarint(text: string): bigint | undefined {
  const digits = fitDecimal(text, WIDEST_DECIMAL.precision, 0);
  return digits === undefined ? undefined : BigInt(digits);
}

/** Neither format can encode an ARRAY or a RECORD, so these types travel in their JSON forms. */
export function travelsAsJson(type: BoundaryType): boolean {
  const bare = bareType(type);
  if (bare.kind === "scalar") return bare.name === "duration";
  return !["decimal", "enumeration", "vector"].includes(bare.kind);
}

function carrierOf(type: BoundaryType, place: string): Carrier {
  if (type.kind === "scalar" && type.name !== "duration") return SCALARS[type.name];
  if (type.kind === "vector") {
    return {
      kind: "binary",
      read: (bytes: Uint8Array) => attempt(place, "a vector", () => fromJson(type, bytes)),
      write: (vector: Int8Array) =>
        new Uint8Array(vector.buffer, vector.byteOffset, vector.byteLength).slice(),
    };
  }
  if (!travelsAsJson(type)) return TEXT;
  const parse = (text: string): unknown =>
    type.kind === "json" ? JSON.parse(text) : fromJson(type, parseJson(text));
  return {
    kind: "text",
    read: (text: string) => attempt(place, "JSON of its type", () => parse(text)),
    write: (value: unknown) =>
      attempt(place, "a JSON value", () =>
        type.kind === "json" ? JSON.stringify(value) : toJson(type, value),
      ) ?? mismatch(place, "a JSON value"),
  };
}

function attempt<Result>(place: string, expected: string, convert: () => Result): Result {
  try {
    return convert();
  } catch (thrown) {
    throw new Mismatch(`${place} is not ${expected}: ${(thrown as Error).message}`);
  }
}

/** `place` names the column in an error, as "the result" does. */
export function wireColumn(type: BoundaryType, place: string, receiver: Receiver): WireColumn {
  const bare = bareType(type);
  const { kind, read, write } = carrierOf(bare, place);
  const check = checkOf(bare, place, receiver);
  const absent = absentValue(type, receiver);
  const isNullable = type.kind === "nullable";
  return {
    kind,
    fromWire: (value) => (value === null ? absent : check(read ? read(value as never) : value)),
    toWire(value) {
      if (isNullable && (value === null || value === undefined)) return null;
      const checked = check(value);
      return write ? write(checked as never) : (checked as WireValue);
    },
  };
}
