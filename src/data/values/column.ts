// From what a file holds to the values of one column, in the same way for every format.
import { epochGuessed, unitLeftOut } from "../../diagnostics/catalogue/data.js";
import type { BoundaryType, BoundaryValue } from "../../typemap/boundary.js";
import { bareType, fromJson, parseJson } from "../../typemap/json.js";
import { isObject, numberText } from "../../typemap/json/scalars.js";
import type { DataColumn, ReadOptions } from "../options.js";
import type { Notation } from "../raw.js";
import { textOrBytes } from "../text.js";
import { clockText, cqlDuration, DateStyle, withoutMidnight } from "./dates.js";
import { document, documentForm, exactJson } from "./documents.js";
import { EpochReader } from "./epochs.js";
import { hasParts, parseLiteral } from "./literals.js";
import { narrowed, notFinite, NumberStyle, splitUnit } from "./numbers.js";
import { quoted, refuseValue } from "./refuse.js";
import { packedVector } from "./vectors.js";

const TEXTS = new Set(["text", "ascii"]);
const FRACTIONS = new Set(["double", "float", "decimal"]);
const INTEGERS = new Set(["tinyint", "smallint", "int", "bigint", "counter", "varint"]);
const MOMENTS = new Set(["date", "timestamp"]);
const TRUE = /^(true|t|yes|y|1)$/i;
const FALSE = /^(false|f|no|n|0)$/i;
const COUNT = /^-?\d+(\.\d+)?$/;
const COMPACT_DAY = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)$/;

/** A scalar's name, or else the type's kind. */
export function nameOf(type: BoundaryType): string {
  const bare = bareType(type);
  return bare.kind === "scalar" ? bare.name : bare.kind;
}

/** Whether every cell is a value of this type, as it stands. */
export function isText(type: BoundaryType): boolean {
  return TEXTS.has(nameOf(type));
}

export function isInteger(type: BoundaryType): boolean {
  return INTEGERS.has(nameOf(type));
}

/** What the columns of one file have in common. */
export interface FileStyle {
  readonly file: string;
  readonly options: ReadOptions;
  readonly numbers: NumberStyle;
  readonly dates: DateStyle;
}

export function styleOf(file: string, options: ReadOptions): FileStyle {
  const numbers = new NumberStyle(options.decimalComma);
  return { file, options, numbers, dates: new DateStyle(options.dateOrder) };
}

export class ColumnReader {
  readonly #name: string;
  readonly #epochs: EpochReader;
  #notation: Notation = { origin: "cells" };
  #unit: string | undefined;

  constructor(
    readonly column: DataColumn,
    private readonly style: FileStyle,
  ) {
    const { file, options } = style;
    let hasWarned = false;
    this.#name = nameOf(column.type);
    this.#epochs = new EpochReader(options.epoch, (unit) => {
      if (!hasWarned) options.warn?.(epochGuessed(file, column.name, unit));
      hasWarned = true;
    });
  }

  /** Takes note of a member of the first rows, which may settle how others are to be read. */
  observe(member: unknown): void {
    const name = this.#name;
    if (MOMENTS.has(name)) {
      const digits = numberText(member);
      if (digits !== undefined) this.#epochs.observe(digits);
      else if (typeof member === "string") this.style.dates.observe(member);
    } else if (typeof member === "string" && (FRACTIONS.has(name) || INTEGERS.has(name))) {
      this.style.numbers.observe(member);
    }
  }

  read(member: unknown, notation: Notation): BoundaryValue {
    if (member === null || member === undefined) return null;
    const { type, keepsDigits } = this.column;
    this.#notation = notation;
    const packed = this.#name === "vector" ? packedVector(member, type) : undefined;
    if (packed) return packed;
    const isStructure = Array.isArray(member) || isObject(member);
    if (isStructure && this.column.takesDocuments) return exactJson(documentForm(member));
    const json = typeof member === "string" ? this.#wholeText(member) : this.#form(member, type);
    const value = fromJson(type, json);
    if (!keepsDigits) return value;
    // Parquet has a NULL of its own, so there the text `null` is the document.
    const isNullDocument =
      notation.origin === "stored" && this.#name === "json" && member === "null";
    if (value === null && !isNullDocument) return null;
    return this.#name === "json" ? exactJson(json) : json;
  }

  /** Text that stands for the column's whole value may also be a way to write NULL. */
  #wholeText(text: string): unknown {
    const name = this.#name;
    const type = bareType(this.column.type);
    const { origin } = this.#notation;
    const isLiteral = origin === "stored" ? name === "blob" : origin === "json" && name === "json";
    if (TEXTS.has(name) || isLiteral) return this.#form(text, type);
    if (type.kind === "enumeration" && type.values.includes(text)) return text;
    const trimmed = text.trim().replace(/^'(.*)'$/s, "$1");
    if (trimmed === "" || /^null$/i.test(trimmed)) return null;
    if (origin !== "cells" && text === this.style.options.nullText) return null;
    if (/^(#?n\/?a|none|nat|-|<na>)$/i.test(trimmed) && name !== "enumeration") {
      const help = `if it means NULL, pass \`--null-text '${trimmed}'\``;
      refuseValue(`"${trimmed}" is not a value`, help);
    }
    const isNumber = FRACTIONS.has(name) || INTEGERS.has(name);
    return isNumber ? this.#number(trimmed, INTEGERS.has(name)) : this.#form(trimmed, type);
  }

  #number(text: string, isWhole: boolean): unknown {
    const { numbers } = this.style;
    const isTyped = this.#notation.origin !== "cells" && !numbers.hasDecimalComma;
    if (numbers.isPlain(text, isWhole) || (isTyped && numberText(text) !== undefined)) {
      this.#checkUnit("", text);
      return isWhole && text.length <= 15 && !/\D/.test(text) ? Number(text) : text;
    }
    const { digits, unit } = splitUnit(narrowed(text));
    const plain = isWhole ? numbers.integer(digits) : numbers.fraction(digits);
    if (numberText(plain) === undefined) return unit === "" ? plain : text;
    this.#checkUnit(unit, text);
    return plain;
  }

  /** A unit says nothing as long as every number of the column has the same one. */
  #checkUnit(unit: string, text: string): void {
    if (this.#unit === undefined && unit !== "") {
      this.style.options.warn?.(unitLeftOut(this.style.file, this.column.name, unit));
    }
    this.#unit ??= unit;
    if (unit === this.#unit) return;
    const above = this.#unit === "" ? "have no unit" : `are in ${this.#unit}`;
    refuseValue(`expected a number like those above it, which ${above}, but got ${quoted(text)}`);
  }

  /** The JSON form of a member, or of a part of one. What fits no form is left to be refused. */
  #form(member: unknown, declared: BoundaryType): unknown {
    const type = bareType(declared);
    const name = nameOf(type);
    if (typeof member === "string") return this.#textForm(member, type, name);
    if (member === null || member === undefined) return null;
    if (name === "blob" || name === "vector") return this.#vectorForm(member, name);
    if (member instanceof Uint8Array) {
      const text = textOrBytes(member);
      return typeof text === "string" ? this.#textForm(text, type, name) : member;
    }
    if (name === "json") return documentForm(member);
    if (Array.isArray(member)) return member.map((item, at) => this.#form(item, partOf(type, at)));
    if (ArrayBuffer.isView(member)) return this.#form([...(member as Float64Array)], type);
    if (isObject(member)) {
      const entries = Object.entries(member);
      if (type.kind === "map") return this.#form(entries, type);
      if (type.kind !== "record" && type.kind !== "tuple") return member;
      // Parquet and Avro have no tuples, and store one as a record of its elements in order.
      if (type.kind === "tuple")
        return this.#notation.origin === "stored"
          ? this.#form(Object.values(member), type)
          : member;
      return Object.fromEntries(
        entries.map(([key, item]) => [key, this.#form(item, partOf(type, key))]),
      );
    }
    const digits = name === "boolean" || MOMENTS.has(name) ? numberText(member) : undefined;
    if (digits === undefined) return member;
    if (name === "boolean") return digits === "1" || (digits === "0" ? false : member);
    const count = COUNT.test(digits) ? digits : String(Number(digits));
    return COUNT.test(count) ? dated(this.#epochs.isoText(count, false), name) : member;
  }

  #vectorForm(member: unknown, name: string): unknown {
    if (name === "blob" || member instanceof Uint8Array) return member;
    const items: unknown = ArrayBuffer.isView(member) ? [...(member as Float64Array)] : member;
    if (!Array.isArray(items)) return member;
    return items.map((item: unknown) => (typeof item === "string" ? notFinite(item) : item));
  }

  #textForm(text: string, type: BoundaryType, name: string): unknown {
    const { origin } = this.#notation;
    if (FRACTIONS.has(name)) return notFinite(text);
    if (MOMENTS.has(name)) return dated(this.#moment(text.trim()), name);
    switch (name) {
      case "boolean":
        return TRUE.test(text) || (FALSE.test(text) ? false : text);
      case "blob":
        return origin === "stored" ? new TextEncoder().encode(text) : text.replace(/^\\x/, "0x");
      case "time":
        return clockText(text);
      case "duration":
        return cqlDuration(text) ?? (text.startsWith("{") ? document(text) : text);
      case "json":
        return origin === "json" ? text : document(text);
      default:
        return hasParts(type) ? this.#collection(text, type) : text;
    }
  }

  #moment(text: string): string {
    if (!COUNT.test(text)) return this.style.dates.isoText(narrowed(text));
    if (this.style.options.epoch === undefined && COMPACT_DAY.test(text)) {
      return text.replace(COMPACT_DAY, "$1-$2-$3");
    }
    return this.#epochs.isoText(text, true);
  }

  #collection(text: string, type: BoundaryType): unknown {
    if (!/^\s*[\w.]*[[({]/.test(text)) return text;
    const outer = this.#notation;
    let json: unknown;
    try {
      // In Postgres and CQL, this is an empty array or set.
      json = text === "{}" && type.kind !== "record" ? [] : parseJson(text);
    } catch {
      json = parseLiteral(text, type, outer.literals);
    }
    // The parts of printed text are text too, so bytes among them are in hex.
    this.#notation = { ...outer, origin: "json" };
    const form = typeof json === "string" ? json : this.#form(json, type);
    this.#notation = outer;
    return form;
  }
}

function dated(iso: string, name: string): string {
  return name === "date" ? withoutMidnight(iso) : iso;
}

function partOf(type: BoundaryType, key: string | number): BoundaryType {
  const anything: BoundaryType = { kind: "scalar", name: "text" };
  if (type.kind === "list" || type.kind === "set") return type.element;
  if (type.kind === "map") return { kind: "tuple", elements: [type.key, type.value] };
  if (type.kind === "tuple") return type.elements[Number(key)] ?? anything;
  if (type.kind !== "record") return anything;
  const field = type.fields.find(({ name, databaseName }) => key === name || key === databaseName);
  return field?.type ?? anything;
}
