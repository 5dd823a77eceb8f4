// Parquet's annotated types, as exact text. The library would round decimals to doubles and times
// to milliseconds.
import type { SchemaElement } from "hyparquet";
import { textOrBytes } from "../text.js";

export interface LeafReader {
  /** What the library is told, so that it leaves alone what `toValue` converts. */
  readonly element: SchemaElement;
  readonly toValue: (stored: unknown) => unknown;
}

const FRACTION_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 } as const;
const DAY_MILLISECONDS = 86_400_000;

export function leafReader(element: SchemaElement): LeafReader {
  const toValue = conversionOf(element);
  if (!toValue) return { element, toValue: (stored) => stored };
  return { element: { ...element, converted_type: undefined, logical_type: undefined }, toValue };
}

function conversionOf(element: SchemaElement): LeafReader["toValue"] | undefined {
  const { logical_type: logical, converted_type: converted = "" } = element;
  const [kind, unit = "NANOS"] = element.type === "INT96" ? ["TIMESTAMP"] : converted.split("_");
  const digits = FRACTION_DIGITS[(logical && "unit" in logical ? logical.unit : unit) as "NANOS"];
  switch (logical?.type ?? kind) {
    case "DECIMAL": {
      const scale = logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0);
      return (stored) => decimalText(toInteger(stored), scale);
    }
    case "DATE":
      return (stored) => isoText(Number(stored) * DAY_MILLISECONDS).replace(/T.*/, "");
    case "TIMESTAMP":
      return (stored) => `${timestampText(toInteger(stored), digits)}Z`;
    case "TIME":
      return (stored) => timestampText(toInteger(stored), digits).replace("1970-01-01T", "");
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return (stored) => textOrBytes(stored as Uint8Array);
    default:
      return undefined;
  }
}

function toInteger(stored: unknown): bigint {
  if (!(stored instanceof Uint8Array)) return BigInt(stored as number | bigint);
  return BigInt.asIntN(stored.length * 8, BigInt(`0x0${Buffer.from(stored).toString("hex")}`));
}

function decimalText(unscaled: bigint, scale: number): string {
  if (unscaled < 0n) return `-${decimalText(-unscaled, scale)}`;
  const digits = unscaled.toString().padStart(scale + 1, "0");
  return scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits;
}

function timestampText(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  const whole = isoText(Number((ticks - fraction) / perSecond) * 1000).replace(".000Z", "");
  return whole + `.${fraction.toString().padStart(digits, "0")}`.replace(/\.?0+$/, "");
}

function isoText(milliseconds: number): string {
  return new Date(milliseconds).toJSON() ?? `${milliseconds} ms from 1970`;
}
