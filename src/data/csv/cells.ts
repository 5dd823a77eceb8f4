// From a cell's text to a value. A spelling with two readings is refused, not guessed at.
import type { BoundaryType, BoundaryValue } from "../../typemap/boundary.js";
import { bareType, fromJson, isWrittenAsText } from "../../typemap/json.js";
import { fromJsonText, fromMember, refuseValue } from "../values.js";
import type { Cell } from "./records.js";

export interface CellStyle {
  readonly nullText: string | undefined;
  readonly decimalComma: boolean;
}

const TEXTS = new Set(["text", "ascii"]);
const FRACTIONS = new Set(["double", "float", "decimal"]);
const INTEGERS = new Set(["tinyint", "smallint", "int", "bigint", "counter", "varint"]);
const MOMENTS = new Set(["date", "timestamp"]);
const TRUE = /^(true|t|yes|y|1)$/i;
const FALSE = /^(false|f|no|n|0)$/i;

function nameOf(type: BoundaryType): string {
  const bare = bareType(type);
  return bare.kind === "scalar" ? bare.name : bare.kind;
}

/** Whether every cell is a value of this type, as it stands. */
export function isText(type: BoundaryType): boolean {
  return TEXTS.has(nameOf(type));
}

/** `1,234` shows nothing, since its comma may separate thousands. */
export function hasDecimalComma(cell: Cell | undefined, type: BoundaryType): boolean {
  const shape = /^\s*[+-]?(0,\d+|\d{4,},\d+|\d+,(\d{1,2}|\d{4,}))\s*$/;
  return cell !== undefined && FRACTIONS.has(nameOf(type)) && shape.test(cell.text);
}

export function fromCell(cell: Cell, type: BoundaryType, style: CellStyle): BoundaryValue {
  const { text, quoted } = cell;
  if (!quoted && (text === "\\N" || text === style.nullText)) return null;
  const name = nameOf(type);
  if (TEXTS.has(name)) {
    return text === "" && !quoted && type.kind === "nullable" ? null : fromJson(type, text);
  }
  const bare = bareType(type);
  if (bare.kind === "enumeration" && bare.values.includes(text)) return text;
  const trimmed = text.trim().replace(/^'(.*)'$/s, "$1");
  if (trimmed === "" || /^null$/i.test(trimmed)) return null;
  if (/^(#?n\/?a|none|-)$/i.test(trimmed) && name !== "enumeration") {
    refuseValue(
      `"${trimmed}" is not a value`,
      `if it means NULL, pass \`--null-text '${trimmed}'\``,
    );
  }
  return fromTrimmed(trimmed, name, type, style);
}

function fromTrimmed(
  text: string,
  name: string,
  type: BoundaryType,
  style: CellStyle,
): BoundaryValue {
  if (FRACTIONS.has(name)) return fromJson(type, fractionText(text, style));
  if (INTEGERS.has(name)) return fromJson(type, integerForm(text, style));
  if (MOMENTS.has(name)) return fromJson(type, momentText(text, name));
  if (name === "boolean")
    return fromJson(type, TRUE.test(text) || (FALSE.test(text) ? false : text));
  if (name === "blob") return fromJson(type, text.replace(/^\\x/, "0x"));
  if (name === "time") return fromJson(type, text.replace(/^\d:/, "0$&"));
  return name === "vector" || isWrittenAsText(type)
    ? fromMember(text, type)
    : fromJsonText(text, type);
}

function fractionText(text: string, { decimalComma }: CellStyle): string {
  if (/^[+-]?(nan|inf|infinity)$/i.test(text)) {
    return /nan/i.test(text) ? "NaN" : text.startsWith("-") ? "-Infinity" : "Infinity";
  }
  if (text.includes(decimalComma ? "." : ",") && /^[+-]?[\d.,]+$/.test(text)) {
    const mark = decimalComma ? "a point, but this file has decimal commas" : "a comma";
    const help =
      "remove thousands separators; pass `--decimal-comma` if `1,5` means one and a half";
    refuseValue(`the number "${text.slice(0, 60)}" has ${mark}`, help);
  }
  const plain = text.replace(/^\u2212/, "-");
  return decimalComma ? plain.replace(",", ".") : plain;
}

function integerForm(text: string, style: CellStyle): string | number {
  if (/^-?\d{1,15}$/.test(text)) return Number(text);
  if (/^[+-]?[\d.,]+e[+-]?\d+$/i.test(text)) {
    const help = "a spreadsheet rounds long numbers like this; export the column as text";
    refuseValue(
      `the integer "${text.slice(0, 60)}" has an exponent, so it may have lost digits`,
      help,
    );
  }
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    refuseValue(`"${text}" may be a fraction, or have a thousands separator`, "write only digits");
  }
  return fractionText(text, style);
}

function momentText(text: string, name: string): string {
  if (/^\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}\b/.test(text)) {
    const reason = `"${text.slice(0, 60)}" does not say which part is the day and which the month`;
    refuseValue(reason, "write dates as year-month-day, such as 2024-02-29");
  }
  const iso = text
    .replace(/^(\d{4})[/.-](\d\d?)[/.-](\d\d?)(?!\d)/, (_, ...parts: string[]) =>
      parts
        .slice(0, 3)
        .map((part) => part.padStart(2, "0"))
        .join("-"),
    )
    .replace(/ (\d:)/, " 0$1")
    .replace(/ UTC$/i, "Z");
  // A spreadsheet adds midnight to a day.
  return name === "date" ? iso.replace(/[T ]00:00(:00(\.0+)?)?$/, "") : iso;
}
