// The checks of scalars, in Node. They accept what a compiled function's checks accept.
import { types } from "node:util";
import type { ScalarName } from "../../../../typemap/boundary.js";
import { SCALAR_FORMS } from "../../../../typemap/json/scalars.js";
import { FIRST_TIME, LAST_TIME, WIDEST_DECIMAL } from "../../sql-types.js";
import { trimFraction } from "./decimal.js";
import { type Check, mismatch } from "./mismatch.js";

type MakeCheck = (place: string) => Check;

const VARINT_LIMIT = 10n ** BigInt(WIDEST_DECIMAL.precision);
const YEARS = "in the years 1000 to 9999";

function integer(bits: number): MakeCheck {
  const [low, high] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
  return (place) => (value) =>
    typeof value === "number" && Number.isInteger(value) && value >= low && value <= high
      ? value | 0
      : mismatch(place, `an integer from ${low} to ${high}`);
}

const long: MakeCheck = (place) => (value) =>
  typeof value === "bigint" && BigInt.asIntN(64, value) === value
    ? value
    : mismatch(place, "a bigint from -(2 ** 63) to 2 ** 63 - 1");

const float: MakeCheck = (place) => (value) => {
  if (typeof value !== "number") return mismatch(place, "a number");
  return SCALAR_FORMS.float.read(value) ?? mismatch(place, "within the range of a 32-bit float");
};

const text: MakeCheck = (place) => (value) => {
  if (typeof value !== "string") return mismatch(place, "a string");
  if (value.isWellFormed()) return value;
  return mismatch(place, "valid Unicode: it holds half of a surrogate pair");
};

const timestamp: MakeCheck = (place) => (value) =>
  types.isDate(value) && value.getTime() >= FIRST_TIME && value.getTime() <= LAST_TIME
    ? value
    : mismatch(place, `a valid Date ${YEARS}`);

/** A string whose JSON form is the string itself. */
function written(
  name: ScalarName,
  expected: string,
  finish = (valid: string): string | undefined => valid,
): MakeCheck {
  return (place) => (value) => {
    const valid = SCALAR_FORMS[name].read(value) as string | undefined;
    return (valid === undefined ? valid : finish(valid)) ?? mismatch(place, expected);
  };
}

function withinSqlYears(date: string): string | undefined {
  return /^[1-9]\d{3}-/.test(date) ? date : undefined;
}

function inMicroseconds(time: string): string | undefined {
  const trimmed = trimFraction(time);
  return trimmed.length <= "00:00:00.000000".length ? trimmed : undefined;
}

/** The form of RFC 5952. A URL's host has it, except for an IPv4 address mapped into IPv6. */
function canonicalAddress(address: string): string {
  if (!address.includes(":")) return address;
  const short = new URL(`http://[${address}]`).hostname.slice(1, -1);
  const mapped = /^::ffff:(\w+):(\w+)$/.exec(short)?.slice(1);
  if (!mapped) return short;
  const hex = mapped.map((group) => group.padStart(4, "0")).join("");
  return `::ffff:${Buffer.from(hex, "hex").join(".")}`;
}

export const SCALAR_CHECKS: Readonly<Record<Exclude<ScalarName, "duration">, MakeCheck>> = {
  boolean: (place) => (value) =>
    typeof value === "boolean" ? value : mismatch(place, "a boolean"),
  double: (place) => (value) => (typeof value === "number" ? value : mismatch(place, "a number")),
  float,
  tinyint: integer(8),
  smallint: integer(16),
  int: integer(32),
  bigint: long,
  counter: long,
  varint: (place) => (value) =>
    typeof value === "bigint" && value > -VARINT_LIMIT && value < VARINT_LIMIT
      ? value
      : mismatch(place, `a bigint of at most ${WIDEST_DECIMAL.precision} digits`),
  text,
  ascii: written("ascii", "ASCII"),
  blob: (place) => (value) => (types.isUint8Array(value) ? value : mismatch(place, "a Uint8Array")),
  timestamp,
  date: written("date", `a date such as 2024-12-31, ${YEARS}`, withinSqlYears),
  time: written("time", "a time of day such as 23:59:59.999999", inMicroseconds),
  uuid: written("uuid", "a UUID"),
  timeuuid: written("timeuuid", "a version 1 UUID"),
  inet: written("inet", "an IP address", canonicalAddress),
};
