import {
  entriesOf,
  isArray,
  isPlainObject,
  pushElement,
  tableDelete,
  tableGet,
  tableSet,
  unitCode,
} from "../intrinsics.js";
import type { Length, Native, Unit } from "../native.js";
import { enumerableKeys } from "../operations/entries.js";
import { between, byteAt } from "../string/natives.js";
import { throwTooDeep } from "./depth.js";

type Reader = Native<"json::Reader">;
type Reviver = (this: unknown, key: string, value: unknown) => unknown;

/** @rust json::Reader::new */
declare function newReader(text: string): Reader;
/** @rust .start_value */
declare function startValue(reader: Reader): Unit;
/** @rust .string */
declare function readString(reader: Reader): string;
/** @rust .number */
declare function readNumber(reader: Reader): number;
/** @rust .has_element */
declare function hasElement(reader: Reader, first: boolean): boolean;
/** @rust .key */
declare function readKey(reader: Reader, first: boolean): string | undefined;
/** @rust .finish */
declare function finish(reader: Reader): string | undefined;
/** @rust .is_too_deep */
declare function isTooDeep(reader: Reader): boolean;
/** @rust .problem_position */
declare function problemPosition(reader: Reader): Length;

function readValue(reader: Reader): unknown {
  const kind = startValue(reader);
  if (kind === '"') return readString(reader);
  if (kind === "0") return readNumber(reader);
  if (kind === "{") {
    const object = {};
    const entries = entriesOf(object);
    for (let first = true; ; first = false) {
      const key = readKey(reader, first);
      if (key === undefined) return object;
      tableSet(entries, key, readValue(reader));
    }
  }
  if (kind === "[") {
    const items: unknown[] = [];
    for (let first = true; hasElement(reader, first); first = false)
      pushElement(items, readValue(reader));
    return items;
  }
  return kind === "n" ? null : kind === "t";
}

/** How many characters Node shows on each side of an unexpected one. */
const CONTEXT = 10;

function excerpt(text: string, position: number): string {
  const isLong = text.length > 2 * CONTEXT;
  const cutsStart = isLong && position >= CONTEXT;
  const cutsEnd = isLong && position < text.length - CONTEXT;
  const end = cutsEnd ? position + CONTEXT : text.length;
  const shown = between(text, cutsStart ? position - CONTEXT : 0, end);
  return (cutsStart ? '..."' : '"') + shown + (cutsEnd ? '"...' : '"');
}

function describeProblem(problem: string, text: string, position: number): string {
  const place = ` JSON at position ${position}`;
  if (problem !== "") return problem + place;
  const found = between(text, position, position + 1);
  if (found === "") return "Unexpected end of JSON input";
  const code = byteAt(found, 0);
  if (code === unitCode('"')) return `Unexpected string in${place}`;
  if (code === unitCode("-") || (code >= unitCode("0") && code <= unitCode("9")))
    return `Unexpected number in${place}`;
  const wasConverted =
    text === "undefined" || text === "NaN" || text === "Infinity" || text === "[object Object]";
  const token = wasConverted ? "" : `Unexpected token '${found}', `;
  return `${token}${excerpt(text, position)} is not valid JSON`;
}

function revive(holder: unknown, key: string, value: unknown, reviver: Reviver): unknown {
  if (isArray(value)) {
    const { length } = value;
    for (let index = 0; index < length; index++) {
      const revived = revive(value, `${index}`, value[index], reviver);
      if (revived === undefined) delete value[index];
      else value[index] = revived;
    }
  } else if (isPlainObject(value)) {
    const entries = entriesOf(value);
    for (const name of enumerableKeys(value)) {
      const revived = revive(value, name, tableGet(entries, name), reviver);
      if (revived === undefined) tableDelete(entries, name);
      else tableSet(entries, name, revived);
    }
  }
  return reviver.call(holder, key, value);
}

export function parse(source: unknown, reviver?: Reviver): unknown {
  const text = `${source}`;
  const reader = newReader(text);
  const value = readValue(reader);
  const problem = finish(reader);
  if (problem !== undefined) {
    if (isTooDeep(reader)) throwTooDeep();
    throw new SyntaxError(describeProblem(problem, text, problemPosition(reader)));
  }
  return typeof reviver === "function" ? revive({ "": value }, "", value, reviver) : value;
}
