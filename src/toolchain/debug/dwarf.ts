// The part of DWARF 4 that tells which source each byte of code came from, and through which inlined calls.
import { required } from "../../diagnostics/diagnostic.js";
import { Reader } from "../sections.js";
import { type LineRow, type Place, readLines } from "./lines.js";

/** Addresses are offsets in the code section. */
export interface InlinedCall {
  readonly start: number;
  readonly end: number;
  readonly place: Place;
}

export interface DebugInfo {
  readonly rows: readonly LineRow[];
  /** A call comes before those inside it. */
  readonly calls: readonly InlinedCall[];
}

interface Abbreviation {
  readonly tag: number;
  readonly attributes: readonly (readonly [name: number, form: number])[];
}

type Entry = ReadonlyMap<number, number>;

const TAG = { compileUnit: 0x11, inlinedCall: 0x1d };
const ATTRIBUTE = {
  lines: 0x10,
  start: 0x11,
  size: 0x12,
  ranges: 0x55,
  callColumn: 0x57,
  callFile: 0x58,
  callLine: 0x59,
};
/** In a list of ranges, it announces another base. The linker gives dropped code the one below. */
const BASE_SELECTOR = 0xffff_ffff;

/** The forms whose values have a fixed size, by their codes. */
const FORM_SIZES = new Map([
  ...[0x19].map((form) => [form, 0] as const),
  ...[0x0b, 0x0c, 0x11].map((form) => [form, 1] as const),
  ...[0x05, 0x12].map((form) => [form, 2] as const),
  ...[0x01, 0x06, 0x0e, 0x10, 0x13, 0x17].map((form) => [form, 4] as const),
  ...[0x07, 0x14, 0x20].map((form) => [form, 8] as const),
]);
const FORM = { text: 0x08, block: 0x09, shortBlock: 0x0a, expression: 0x18 };

/** Only numbers are of use here. Other values are passed over. */
function readValue(reader: Reader, form: number): number {
  const size = FORM_SIZES.get(form);
  if (size !== undefined) return reader.fixed(size);
  if (form === FORM.text) return reader.terminated().length;
  if (form === FORM.shortBlock) return reader.fixed(reader.byte());
  return form === FORM.block || form === FORM.expression
    ? reader.sized().length
    : reader.unsigned();
}

function readAbbreviations(reader: Reader): Map<number, Abbreviation> {
  const abbreviations = new Map<number, Abbreviation>();
  for (let code = reader.unsigned(); code !== 0; code = reader.unsigned()) {
    const tag = reader.unsigned();
    // Whether it has children. Their ranges show that well enough.
    reader.byte();
    const attributes: [number, number][] = [];
    for (;;) {
      const [name, form] = [reader.unsigned(), reader.unsigned()];
      if (name === 0) break;
      attributes.push([name, form]);
    }
    abbreviations.set(code, { tag, attributes });
  }
  return abbreviations;
}

function rangesOf(entry: Entry, unitBase: number, lists: Uint8Array): [number, number][] {
  const [start, list] = [entry.get(ATTRIBUTE.start), entry.get(ATTRIBUTE.ranges)];
  if (start !== undefined) return [[start, start + (entry.get(ATTRIBUTE.size) ?? 0)]];
  if (list === undefined) return [];
  const reader = new Reader(lists.subarray(list));
  const ranges: [number, number][] = [];
  for (let base = unitBase; ;) {
    const [first, second] = [reader.fixed(4), reader.fixed(4)];
    if (first === 0 && second === 0) return ranges;
    if (first === BASE_SELECTOR) base = second;
    else ranges.push([base + first, base + second]);
  }
}

/** `sections` are a linked module's custom ones, by name. */
export function readDebugInfo(sections: ReadonlyMap<string, Uint8Array>): DebugInfo {
  const section = (name: string): Uint8Array => sections.get(`.debug_${name}`) ?? new Uint8Array();
  const tables: LineRow[][] = [];
  const calls: InlinedCall[] = [];
  const reader = new Reader(section("info"));
  while (!reader.isDone) {
    const end = reader.fixed(4) + reader.offset;
    if (reader.fixed(2) !== 4) throw new Error("rustc wrote another version of DWARF than 4");
    const abbreviations = readAbbreviations(
      new Reader(section("abbrev").subarray(reader.fixed(4))),
    );
    // The size of an address.
    reader.byte();
    let [base, files]: [number, readonly string[]] = [0, []];
    while (reader.offset < end) {
      const code = reader.unsigned();
      if (code === 0) continue;
      const { tag, attributes } = required(abbreviations.get(code), "an abbreviation");
      const entry: Entry = new Map(
        attributes.map(([name, form]) => [name, readValue(reader, form)]),
      );
      const number = (name: number): number => entry.get(name) ?? 0;
      if (tag === TAG.compileUnit) {
        const lines = readLines(section("line").subarray(number(ATTRIBUTE.lines)));
        [base, files] = [number(ATTRIBUTE.start), lines.files];
        tables.push(lines.rows);
      }
      if (tag !== TAG.inlinedCall) continue;
      const place = {
        file: files[number(ATTRIBUTE.callFile)] ?? "",
        line: number(ATTRIBUTE.callLine),
        column: number(ATTRIBUTE.callColumn),
      };
      for (const [start, last] of rangesOf(entry, base, section("ranges")))
        calls.push({ start, end: last, place });
    }
  }
  return { rows: tables.flat(), calls };
}
