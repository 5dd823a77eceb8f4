// Parquet's annotated types, as exact text. The library would round decimals to doubles and times
// to milliseconds.
import type { SchemaElement } from "hyparquet";
import { textOrBytes } from "../text.js";
import { decimalText, toInteger } from "../values/decimals.js";
import { dayText, timestampText, timeText } from "../values/epochs.js";

export interface LeafReader {
  /** What the library is told, so that it leaves alone what `toValue` converts. */
  readonly element: SchemaElement;
  readonly toValue: (stored: unknown) => unknown;
}

const FRACTION_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 } as const;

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
      return (stored) => dayText(Number(stored));
    case "TIMESTAMP":
      return (stored) => `${timestampText(toInteger(stored), digits)}Z`;
    case "TIME":
      return (stored) => timeText(toInteger(stored), digits);
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return (stored) => textOrBytes(stored as Uint8Array);
    default:
      return undefined;
  }
}
