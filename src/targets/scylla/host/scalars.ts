// Scalars between their CQL bytes and the values that a body sees in Node.
//
// cassandra-driver does the work where it covers a type's whole range. Its dates stop short, and
// its decimals take no exponent.
import type { types as DriverTypes } from "cassandra-driver";
import { isIP } from "node:net";
import type { BoundaryValue, ScalarName } from "../../../typemap/boundary.js";
import { EPOCH_DAY } from "../cql.js";

export type Driver = typeof DriverTypes;

export interface ScalarCodec {
  /** Gives nothing for a value that is not of the type. */
  encode(value: BoundaryValue): Buffer | undefined;
  decode(bytes: Buffer): BoundaryValue;
}

const DAY_MILLISECONDS = 86_400_000;
/** The calendar repeats every 400 years, which brings any CQL date within reach of `Date`. */
const ERA = { years: 400, days: 146_097 };
/** Past this many zeros of padding, the runtime prints a decimal with an exponent. */
const LONGEST_PADDING = 1000;

export function integerOf(bytes: Buffer): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString("hex")}`));
}

/** Two's complement, if it fits. */
export function bytesOf(value: bigint, size: number): Buffer | undefined {
  if (BigInt.asIntN(8 * size, value) !== value) return undefined;
  return Buffer.from(
    BigInt.asUintN(8 * size, value)
      .toString(16)
      .padStart(2 * size, "0"),
    "hex",
  );
}

function varintOf(value: bigint): Buffer | undefined {
  const magnitude = value < 0n ? ~value : value;
  return bytesOf(value, (magnitude.toString(2).length >> 3) + 1);
}

function integer(size: number): ScalarCodec {
  return {
    encode: (value) =>
      Number.isInteger(value) ? bytesOf(BigInt(value as number), size) : undefined,
    decode: (bytes) => bytes.readIntBE(0, size),
  };
}

function float(kind: "Float" | "Double", size: number): ScalarCodec {
  const encode = (value: number): Buffer => {
    const bytes = Buffer.alloc(size);
    bytes[`write${kind}BE`](value);
    return bytes;
  };
  return {
    encode: (value) => (typeof value === "number" ? encode(value) : undefined),
    decode: (bytes) => bytes[`read${kind}BE`](),
  };
}

function textual(
  pattern: RegExp,
  encode: (match: RegExpExecArray) => Buffer | undefined,
  decode: (bytes: Buffer) => string,
): ScalarCodec {
  return {
    encode: (value) => {
      const match = typeof value === "string" ? pattern.exec(value) : null;
      return match ? encode(match) : undefined;
    },
    decode,
  };
}

function textWithout(forbidden: RegExp): ScalarCodec {
  return {
    encode: (value) =>
      typeof value === "string" && !forbidden.test(value) ? Buffer.from(value) : undefined,
    decode: (bytes) => bytes.toString(),
  };
}

function encodeDate([, year, month, day]: RegExpExecArray): Buffer | undefined {
  const eras = Math.floor((Number(year) - 2000) / ERA.years);
  const date = new Date(Date.UTC(Number(year) - eras * ERA.years, Number(month) - 1, Number(day)));
  if (date.getUTCMonth() !== Number(month) - 1) return undefined;
  const days = date.getTime() / DAY_MILLISECONDS + eras * ERA.days;
  return days >= -EPOCH_DAY && days < EPOCH_DAY ? bytesOf(BigInt(days ^ -EPOCH_DAY), 4) : undefined;
}

function decodeDate(bytes: Buffer): string {
  const days = bytes.readUInt32BE() - EPOCH_DAY;
  const eras = Math.floor(days / ERA.days);
  const date = new Date((days - eras * ERA.days) * DAY_MILLISECONDS);
  const year = date.getUTCFullYear() + eras * ERA.years;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return (
    sign + String(Math.abs(year)).padStart(sign ? 6 : 4, "0") + date.toISOString().slice(4, 10)
  );
}

function encodeDecimal([, sign, whole = "", fraction = "", exponent = "0"]: RegExpExecArray):
  Buffer | undefined {
  const scale = bytesOf(BigInt(fraction.length) - BigInt(exponent), 4);
  const unscaled = varintOf(BigInt(`${sign}${whole}${fraction}`));
  return scale && unscaled && Buffer.concat([scale, unscaled]);
}

function decodeDecimal(bytes: Buffer): string {
  const [scale, unscaled] = [bytes.readInt32BE(), integerOf(bytes.subarray(4))];
  const sign = unscaled < 0n ? "-" : "";
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  const padding = Math.max(-scale, scale - (unscaled === 0n ? 0 : digits.length));
  if (padding > LONGEST_PADDING)
    return `${sign}${digits}e${scale > 0 ? "-" : "+"}${Math.abs(scale)}`;
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const padded = digits.padStart(scale + 1, "0");
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

const INT64: ScalarCodec = {
  encode: (value) => (typeof value === "bigint" ? bytesOf(value, 8) : undefined),
  decode: (bytes) => bytes.readBigInt64BE(),
};

function duration({ Duration, Long }: Driver): ScalarCodec {
  interface Parts<Nanoseconds> {
    readonly months: number;
    readonly days: number;
    readonly nanoseconds: Nanoseconds;
  }
  return {
    encode: (value) => {
      const { months, days, nanoseconds } = Object(value) as Parts<bigint>;
      if (!integer(4).encode(months) || !integer(4).encode(days) || !INT64.encode(nanoseconds))
        return undefined;
      const parts = [months, days, nanoseconds];
      if (parts.some((part) => part < 0) && parts.some((part) => part > 0)) return undefined;
      return new Duration(months, days, Long.fromString(String(nanoseconds))).toBuffer();
    },
    decode: (bytes) => {
      const { months, days, nanoseconds } = Duration.fromBuffer(bytes) as unknown as Parts<object>;
      return { months, days, nanoseconds: BigInt(String(nanoseconds)) };
    },
  };
}

function uuid({ Uuid }: Driver, version: string): ScalarCodec {
  const pattern = new RegExp(
    `^[\\da-f]{8}-[\\da-f]{4}-${version}[\\da-f]{3}-[\\da-f]{4}-[\\da-f]{12}$`,
    "i",
  );
  return textual(
    pattern,
    ([text]) => Uuid.fromString(text).getBuffer(),
    (bytes) => new Uuid(bytes).toString(),
  );
}

/** The URL standard reads every form of an IPv6 address, and prints that of RFC 5952. */
function shortenAddress(address: string): string {
  return new URL(`http://[${address}]`).hostname.slice(1, -1);
}

function inet({ InetAddress }: Driver): ScalarCodec {
  const encode = ([text]: RegExpExecArray): Buffer | undefined => {
    if (isIP(text) !== 6)
      return isIP(text) === 4 ? InetAddress.fromString(text).getBuffer() : undefined;
    const [before = [], after = []] = shortenAddress(text)
      .split("::")
      .map((half) => half.match(/\w+/g) ?? []);
    const groups = [
      ...before,
      ...Array<string>(8 - before.length - after.length).fill("0"),
      ...after,
    ];
    return Buffer.from(groups.map((group) => group.padStart(4, "0")).join(""), "hex");
  };
  const decode = (bytes: Buffer): string => {
    if (bytes.length === 4) return bytes.join(".");
    const hex = bytes.toString("hex");
    if (/^0{20}ffff/.test(hex)) return `::ffff:${bytes.subarray(12).join(".")}`;
    return shortenAddress(hex.replace(/.{4}(?!$)/g, "$&:"));
  };
  return textual(/^[\da-f:.]+$/i, encode, decode);
}

function time({ LocalTime }: Driver): ScalarCodec {
  return textual(
    /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?$/,
    ([text]) => LocalTime.fromString(text).toBuffer(),
    (bytes) => LocalTime.fromBuffer(bytes).toString(),
  );
}

export const PLAIN_CODECS: Readonly<Partial<Record<ScalarName | "decimal", ScalarCodec>>> = {
  tinyint: integer(1),
  smallint: integer(2),
  int: integer(4),
  bigint: INT64,
  counter: INT64,
  float: float("Float", 4),
  double: float("Double", 8),
  text: textWithout(/\p{Surrogate}/u),
  ascii: textWithout(/\P{ASCII}/u),
  boolean: {
    encode: (value) => (typeof value === "boolean" ? Buffer.of(Number(value)) : undefined),
    decode: (bytes) => bytes[0] !== 0,
  },
  varint: {
    encode: (value) => (typeof value === "bigint" ? varintOf(value) : undefined),
    decode: integerOf,
  },
  blob: {
    encode: (value) => (value instanceof Uint8Array ? Buffer.from(value) : undefined),
    decode: (bytes) => new Uint8Array(bytes),
  },
  timestamp: {
    encode: (value) => (value instanceof Date ? integer(8).encode(value.getTime()) : undefined),
    decode: (bytes) => new Date(Number(bytes.readBigInt64BE())),
  },
  date: textual(/^(\d{4}|[+-]\d{4,7})-(\d\d)-(\d\d)$/, encodeDate, decodeDate),
  decimal: textual(
    /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,10}))?$/i,
    encodeDecimal,
    decodeDecimal,
  ),
};

/** These need the driver, which takes a moment to load. */
export const DRIVER_CODECS: Readonly<Partial<Record<ScalarName, (driver: Driver) => ScalarCodec>>> =
  {
    duration,
    inet,
    time,
    uuid: (driver) => uuid(driver, "[\\da-f]"),
    timeuuid: (driver) => uuid(driver, "1"),
  };
