// Values as `LOAD DATA` reads them, and what a column's declaration rules out.
import type { BoundaryValue } from "../../../../typemap/boundary.js";
import { SCALAR_FORMS } from "../../../../typemap/json/scalars.js";
import type { Column } from "../../../contract/table.js";
import { choicesOf, isBinary, isScalar } from "./columns.js";
import { isZoned } from "./zone.js";

/** A value that the column cannot hold. The caller knows its row. */
export class UnfitValue extends Error {}

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  "\0": "\\0",
};

function escape(text: string): string {
  return text.replace(/[\\\t\n\r\0]/g, (character) => ESCAPES[character] ?? character);
}

/** Servers cut digits off a second without a word. */
function fractionOf(text: string, digits: number): string {
  const fraction = /:\d\d\.(\d+)/.exec(text)?.[1]?.replace(/0+$/, "") ?? "";
  if (fraction.length > digits) {
    throw new UnfitValue(`"${text}" has more than the column's ${digits} digits after the seconds`);
  }
  return fraction === "" ? "" : `.${fraction}`;
}

/** The moment `offset` milliseconds later, as SQL writes it. */
export function momentText(text: string, digits: number, offset: number): string {
  const { read, expected } = SCALAR_FORMS.timestamp;
  const moment = read(text);
  if (!(moment instanceof Date)) throw new UnfitValue(`expected ${expected}, but got "${text}"`);
  return new Date(moment.getTime() + offset)
    .toISOString()
    .replace("T", " ")
    .replace(/\.\d+Z$/, fractionOf(text, digits));
}

function plainText(value: BoundaryValue): string {
  if (typeof value === "string") return escape(value);
  if (typeof value === "boolean") return value ? "1" : "0";
  if (ArrayBuffer.isView(value)) {
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex");
  }
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new UnfitValue(`SingleStore has no ${value}`);
  }
  return String(value);
}

/**
 * Gives the text of a value that is not NULL, in the default format of `LOAD DATA`. The server's
 * zone is `offset` milliseconds ahead of UTC.
 */
export function cellWriter(column: Column, offset: number): (value: BoundaryValue) => string {
  const digits = Number(/\((\d)\)/.exec(column.declared)?.[1] ?? 0);
  const shift = isZoned(column) ? offset : 0;
  if (isScalar(column, "timestamp")) return (value) => momentText(String(value), digits, shift);
  if (isScalar(column, "time")) {
    return (value) => String(value).replace(/\..*/, fractionOf(String(value), digits));
  }
  return plainText;
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  tiny: 8,
  small: 16,
  medium: 24,
  "": 32,
  big: 64,
};
const LENGTH_BITS: Readonly<Record<string, number>> = { tiny: 8, "": 16, medium: 24, long: 32 };

/** The least and the greatest value of an integer column. */
export function rangeOf({
  declared,
}: Pick<Column, "declared">): readonly [bigint, bigint] | undefined {
  const size = /^(tiny|small|medium|big|)int\b/.exec(declared)?.[1];
  const bits = BigInt(INTEGER_BITS[size ?? "none"] ?? 0);
  if (bits === 0n) return declared.startsWith("year") ? [0n, 2155n] : undefined;
  const half = 2n ** (bits - 1n);
  return declared.includes("unsigned") ? [0n, 2n * half - 1n] : [-half, half - 1n];
}

type Rule = (value: BoundaryValue) => boolean;

function lengthRule(column: Column): Rule | undefined {
  const { declared } = column;
  const count = /^(?:var)?(?:char|binary)\((\d+)\)/.exec(declared)?.[1];
  const bits = LENGTH_BITS[/^(tiny|medium|long|)(?:text|blob)/.exec(declared)?.[1] ?? "none"];
  const most = count === undefined ? bits && 2 ** bits - 1 : Number(count);
  if (most === undefined) return undefined;
  if (count !== undefined && !isBinary(column)) return (value) => [...String(value)].length <= most;
  return (value) => Buffer.byteLength(value as string | Uint8Array) <= most;
}

function decimalRule(precision: number, scale: number): Rule {
  return (value) => {
    const [, whole = "", fraction = "", exponent = "0"] =
      /^-?(\d*)\.?(\d*)(?:e(.+))?$/i.exec(String(value)) ?? [];
    const digits = whole + fraction;
    const point = whole.length + Number(exponent);
    const first = digits.search(/[1-9]/);
    return (
      first < 0 ||
      (point - first <= precision - scale && digits.replace(/0+$/, "").length - point <= scale)
    );
  };
}

/** For a dry run. In a load the server has the last word, since it also knows its keys and rules. */
export function ruleOf(column: Column): Rule | undefined {
  const { type } = column;
  const range = rangeOf(column);
  if (range)
    return (value) => BigInt(value as number) >= range[0] && BigInt(value as number) <= range[1];
  const choices = choicesOf(column)?.map((choice) => choice.toLowerCase());
  if (choices) return (value) => choices.includes(String(value).toLowerCase());
  if (type?.kind === "decimal" && type.precision)
    return decimalRule(type.precision, type.scale ?? 0);
  if (isZoned(column)) {
    return (value) => {
      const seconds = Number(SCALAR_FORMS.timestamp.read(value)) / 1000;
      return seconds >= 1 && seconds < 2 ** 31;
    };
  }
  return lengthRule(column);
}
