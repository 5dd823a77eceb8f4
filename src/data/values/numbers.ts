// Numbers as people and spreadsheets write them. A spelling with two readings is refused.
import { quoted, refuseValue } from "./refuse.js";

const PLAIN_INTEGER = /^-?\d+$/;
const PLAIN_FRACTION = /^-?\d+(\.\d+)?$/;
/** `1,234` shows nothing, since its comma may be either mark. */
const SHOWS_DECIMAL_COMMA =
  /^[+-]?(0,\d+|\d{4,},\d+|\d+,(\d{1,2}|\d{4,})|\d+([.\s'’]\d{3})+,\d+|\d,\d+e[+-]?\d+)$/i;
const SHOWS_GROUPS = /^[+-]?\d{1,3}((,\d{3})+\.\d+|(\.\d{3})+,\d+|([.,]\d{3}){2,})$/;
const ONE_MARK_OR_THE_OTHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_WITH_POINT = /^[+-]?[1-9]\d{0,2}((,\d\d)*,\d{3}|([,\s'’]\d{3})+)(\.\d*)?$/;
const GROUPED_WITH_COMMA = /^[+-]?[1-9]\d{0,2}([.\s'’]\d{3})+(,\d*)?$/;

/** Not `%`, `k` or `M`, which change the number itself. */
const UNIT =
  /\p{Sc}|USD|EUR|GBP|JPY|CHF|CNY|INR|CAD|AUD|[mk]?g|[mck]m|m[lL]|ms|min|lbs?|oz|ft|mi|°[CF]?|[kKMGT]i?B|kWh?|km\/h|mph|pcs/u
    .source;
const UNIT_BEFORE = new RegExp(`^([+-]?)(${UNIT})\\s?([+-]?[\\d.].*)$`, "u");
const UNIT_AFTER = new RegExp(`^(.*\\d)(?:\\s?(${UNIT})|\\s([mshlL]))$`, "u");
const UNIT_ALONE = new RegExp(`^(${UNIT}|[%mshlL]|[([].*[)\\]])$`, "u");

export function isUnit(text: string): boolean {
  return UNIT_ALONE.test(text);
}

/** With ASCII in place of full-width characters and the minus sign. */
export function narrowed(text: string): string {
  return text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC")).replace("\u2212", "-");
}

export function splitUnit(text: string): { readonly digits: string; readonly unit: string } {
  const [, sign, before, rest] = UNIT_BEFORE.exec(text) ?? [];
  if (before !== undefined) return { digits: `${sign}${rest}`, unit: before };
  const [, digits = text, after, letter] = UNIT_AFTER.exec(text) ?? [];
  return { digits, unit: after ?? letter ?? "" };
}

/** The JSON form of `nan`, `-inf` and the like, or else the text itself. */
export function notFinite(text: string): string {
  if (!/^[+-]?(nan|inf|infinity)$/i.test(text)) return text;
  if (/nan/i.test(text)) return "NaN";
  return text.startsWith("-") ? "-Infinity" : "Infinity";
}

/** The marks of one file's numbers. */
export class NumberStyle {
  #showsComma = false;
  #showsGroups = false;

  constructor(private readonly givenComma: boolean | undefined) {}

  get hasDecimalComma(): boolean {
    return this.givenComma ?? this.#showsComma;
  }

  observe(text: string): void {
    const { digits } = splitUnit(narrowed(text.trim()));
    this.#showsComma ||= SHOWS_DECIMAL_COMMA.test(digits);
    this.#showsGroups ||= SHOWS_GROUPS.test(digits);
  }

  isPlain(text: string, isInteger: boolean): boolean {
    return (isInteger || this.hasDecimalComma ? PLAIN_INTEGER : PLAIN_FRACTION).test(text);
  }

  fraction(text: string): string {
    const comma = this.hasDecimalComma;
    const isGrouped = (comma ? GROUPED_WITH_COMMA : GROUPED_WITH_POINT).test(text);
    if (isGrouped && (this.#knowsGroups() || !ONE_MARK_OR_THE_OTHER.test(text))) {
      return text.replace(comma ? /[.\s'’]/g : /[,\s'’]/g, "").replace(",", ".");
    }
    if (text.includes(comma ? "." : ",") && /^[+-]?[\d.,]+$/.test(text)) {
      const mark = comma ? "a point, but this file has decimal commas" : "a comma";
      refuseValue(
        `the number ${quoted(text)} has ${mark}`,
        "pass `--decimal-comma` if `1.234,5` is how numbers are written, or `--no-decimal-comma` for `1,234.5`",
      );
    }
    return notFinite(comma ? text.replace(",", ".") : text);
  }

  integer(text: string): string {
    const [, fraction = "", exponent] = /^[+-]?\d+(?:[.,](\d*))?e([+-]?\d+)$/i.exec(text) ?? [];
    if (Number(exponent) > fraction.length) {
      refuseValue(
        `the integer ${quoted(text)} has an exponent, so it may have lost digits`,
        "a spreadsheet rounds long numbers like this; export the column as text",
      );
    }
    if (ONE_MARK_OR_THE_OTHER.test(text) && !this.#knowsGroups()) {
      refuseValue(
        `${quoted(text)} may be a fraction, or have a thousands separator`,
        "say which mark is the decimal one, with `--decimal-comma` or `--no-decimal-comma`",
      );
    }
    return this.fraction(text);
  }

  #knowsGroups(): boolean {
    return this.#showsGroups || this.givenComma !== undefined;
  }
}
