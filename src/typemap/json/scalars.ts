// Scalars from their JSON forms. Each reader gives `undefined` for a value that is not one.
import type { ScalarName } from "../boundary.js";
import { ExactNumber } from "./exact.js";

export interface ScalarForm {
  /** Completes "expected ...". */
  readonly expected: string;
  read(json: unknown): unknown;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^(NaN|-?Infinity)$/;
const DATE = /^(\d{4}|[+-]\d{6,7})-(\d\d)-(\d\d)$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/;
const TIMESTAMP = /^([+-]?\d+-\d\d-\d\d)(?:[T ]([\d:.]+) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const IPV4 = new RegExp(`^(${OCTET}\\.){3}${OCTET}$`);
/** Past this, an exponent asks for more digits than anyone means. */
const LARGEST_EXPONENT = 10_000;

/** A number's digits, whether JSON gave it as a number or as a string. */
export function numberText(json: unknown): string | undefined {
  const isNumeric =
    typeof json === "number" || typeof json === "bigint" || typeof json === "string";
  const text = json instanceof ExactNumber ? json.text : isNumeric ? String(json).trim() : "";
  return NUMBER.test(text) ? text : undefined;
}

export function readDouble(json: unknown): number | undefined {
  if (typeof json === "number") return json;
  if (typeof json === "string" && NOT_FINITE.test(json)) return Number(json);
  const value = Number(numberText(json));
  return Number.isFinite(value) ? value : undefined;
}

function readFloat(json: unknown): number | undefined {
  const value = readDouble(json);
  if (value === undefined) return undefined;
  const rounded = Math.fround(value);
  return Number.isFinite(rounded) === Number.isFinite(value) ? rounded : undefined;
}

/** `1e3` and `12.0` are integers too. A double past 2^53 is not: it has lost digits already. */
function readInteger(json: unknown): bigint | undefined {
  if (typeof json === "bigint") return json;
  if (typeof json === "number") return Number.isSafeInteger(json) ? BigInt(json) : undefined;
  const text = numberText(json);
  if (text === undefined) return undefined;
  const [digits = "", exponent = "0"] = text.split(/e/i);
  const [whole = "", fraction = ""] = digits.split(".");
  const shift = Number(exponent) - fraction.length;
  if (Math.abs(shift) > LARGEST_EXPONENT) return undefined;
  const value = BigInt(whole + fraction);
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return value * scale;
  return value % scale === 0n ? value / scale : undefined;
}

function integerForm(bits: number): ScalarForm {
  const limit = 2n ** BigInt(bits - 1);
  return {
    expected: `an integer from ${-limit} to ${limit - 1n}`,
    read(json) {
      const value = readInteger(json);
      if (value === undefined || value < -limit || value >= limit) return undefined;
      return bits === 64 ? value : Number(value);
    },
  };
}

export function readHex(text: string): Uint8Array | undefined {
  const digits = text.replace(/^0x/i, "");
  const isHex = digits.length % 2 === 0 && !/[^0-9a-f]/i.test(digits);
  return isHex ? new Uint8Array(Buffer.from(digits, "hex")) : undefined;
}

function readBlob(json: unknown): Uint8Array | undefined {
  if (json instanceof Uint8Array) return json;
  return typeof json === "string" && /^0x/i.test(json) ? readHex(json) : undefined;
}

function isDate(text: string): boolean {
  const [, year, month = 0, day = 0] = DATE.exec(text)?.map(Number) ?? [];
  if (year === undefined) return false;
  // The calendar repeats every 400 years, and `Date` covers fewer years than CQL's dates do.
  const date = new Date(Date.UTC(2400 + (year % 400), month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

function readTime(text: string): string | undefined {
  if (!TIME.test(text)) return undefined;
  return text.length === "00:00".length ? `${text}:00` : text;
}

/** Milliseconds, or ISO text. Without a zone it is UTC, as it is in both databases. */
function readTimestamp(json: unknown): Date | undefined {
  const valid = (date: Date): Date | undefined => (Number.isNaN(date.getTime()) ? undefined : date);
  if (json instanceof Date) return valid(json);
  if (typeof json === "number") return Number.isInteger(json) ? valid(new Date(json)) : undefined;
  const parts = typeof json === "string" ? TIMESTAMP.exec(json.trim()) : null;
  const [, day = "", clock = "00:00", zone = "Z"] = parts ?? [];
  if (!isDate(day) || !TIME.test(clock)) return undefined;
  const offset = /^z$/i.test(zone) ? "Z" : `${zone.slice(0, 3)}:${zone.slice(3).slice(-2) || "00"}`;
  return valid(new Date(`${day}T${clock}${offset}`));
}

function readInet(text: string): string | undefined {
  if (IPV4.test(text)) return text;
  const url = `http://[${text}]`;
  return /^[0-9a-f:.]+$/i.test(text) && URL.canParse(url) ? text.toLowerCase() : undefined;
}

function readDuration(json: unknown): unknown {
  if (!isObject(json)) return undefined;
  const { months = 0, days = 0, nanoseconds = 0, ...others } = json;
  const parts = [INT.read(months), INT.read(days), BIGINT.read(nanoseconds)];
  if (Object.keys(others).length > 0 || parts.includes(undefined)) return undefined;
  const signs = parts.map((part) => Math.sign(Number(part)));
  if (signs.includes(1) && signs.includes(-1)) return undefined;
  return { months: parts[0], days: parts[1], nanoseconds: parts[2] };
}

export function isObject(json: unknown): json is Record<string, unknown> {
  if (typeof json !== "object" || json === null) return false;
  const prototype: unknown = Object.getPrototypeOf(json);
  return prototype === Object.prototype || prototype === null;
}

function textForm(expected: string, read: (text: string) => string | undefined): ScalarForm {
  return { expected, read: (json) => (typeof json === "string" ? read(json) : undefined) };
}

function uuidForm(expected: string, version?: string): ScalarForm {
  return textForm(expected, (text) =>
    UUID.test(text) && (!version || text[14] === version) ? text.toLowerCase() : undefined,
  );
}

const INT = integerForm(32);
const BIGINT = integerForm(64);

export const SCALAR_FORMS: Readonly<Record<ScalarName, ScalarForm>> = {
  boolean: {
    expected: "true or false",
    read: (json) => (typeof json === "boolean" ? json : undefined),
  },
  double: { expected: "a number", read: readDouble },
  float: { expected: "a number that fits a 32-bit float", read: readFloat },
  tinyint: integerForm(8),
  smallint: integerForm(16),
  int: INT,
  bigint: BIGINT,
  counter: BIGINT,
  varint: { expected: "an integer", read: readInteger },
  text: textForm("a string of valid Unicode", (text) => (text.isWellFormed() ? text : undefined)),
  ascii: textForm("a string of ASCII", (text) => (/^\p{ASCII}*$/u.test(text) ? text : undefined)),
  blob: { expected: 'bytes in hex, such as "0xcafe"', read: readBlob },
  timestamp: { expected: 'a moment such as "2024-02-29T13:30:00Z"', read: readTimestamp },
  date: textForm('a date such as "2024-02-29"', (text) => (isDate(text) ? text : undefined)),
  time: textForm('a time such as "13:30:00"', readTime),
  duration: {
    expected: 'a duration such as {"months":1,"days":2,"nanoseconds":3}, all of one sign',
    read: readDuration,
  },
  uuid: uuidForm("a UUID"),
  timeuuid: uuidForm("a version 1 UUID", "1"),
  inet: textForm("an IPv4 or IPv6 address", readInet),
};
