import { itemAt } from "../array/elements.js";
import {
  cycleAddress,
  elementAt,
  entriesOf,
  isArray,
  isDictionary,
  isHeldAsInteger,
  isObject,
  tableGet,
  toInteger,
} from "../intrinsics.js";
import type { Native, Unit } from "../native.js";
import { eachEntry, enumerableKeys } from "../operations/entries.js";
import { throwTooDeep } from "./depth.js";

/** `usize`. */
type Address = number;
type Writer = Native<"json::Writer">;
/** A function that changes each value, or the names of the properties to keep. */
type Replacer = ((this: unknown, key: string, value: unknown) => unknown) | string[] | undefined;

/** @rust json::Writer::empty */
declare function newWriter(): Writer;
/** @rust .mark */
declare function writeMark(writer: Writer, mark: Unit): void;
/** @rust .raw */
declare function writeRaw(writer: Writer, text: string): void;
/** @rust .quote */
declare function writeQuoted(writer: Writer, text: string): void;
/** @rust .has_members */
declare function hasMembers(writer: Writer): boolean;
/** @rust .is_open */
declare function isOpen(writer: Writer, address: Address): boolean;
/** @rust .open */
declare function open(writer: Writer, bracket: Unit, address: Address): boolean;
/** @rust .close */
declare function close(writer: Writer, bracket: Unit): void;
/** @rust .finish */
declare function finish(writer: Writer): string;

/** What stands for a value, once `toJSON` and the replacer have seen it. */
function standIn(
  holder: unknown,
  key: string | number,
  given: unknown,
  replacer: Replacer,
): unknown {
  let value = given;
  if (isObject(given)) {
    const { toJSON } = given as { toJSON?: unknown };
    if (typeof toJSON === "function") value = toJSON.call(given, `${key}`);
  }
  return typeof replacer === "function" ? replacer.call(holder, `${key}`, value) : value;
}

function startMember(writer: Writer, line: string): void {
  if (hasMembers(writer)) writeMark(writer, ",");
  if (line !== "") writeRaw(writer, line);
}

/** `line` starts a line at this depth. It and `gap` are empty for compact text. */
function write(
  writer: Writer,
  value: unknown,
  replacer: Replacer,
  gap: string,
  line: string,
): void {
  if (typeof value === "string") return writeQuoted(writer, value);
  if (typeof value === "boolean") return writeRaw(writer, `${value}`);
  if (typeof value === "bigint") throw new TypeError("Do not know how to serialize a BigInt");
  if (typeof value === "number" && (isHeldAsInteger(value) || value - value === 0))
    return writeRaw(writer, `${value}`);
  if (typeof value !== "object" || value === null) return writeRaw(writer, "null");

  const address = cycleAddress(value);
  if (address !== 0 && isOpen(writer, address))
    throw new TypeError("Converting circular structure to JSON");
  if (!open(writer, isArray(value) ? "[" : "{", address)) throwTooDeep();
  const inner = line + gap;
  if (isArray(value)) {
    const { length } = value;
    for (let index = 0; index < length; index++) {
      startMember(writer, inner);
      write(writer, standIn(value, index, itemAt(value, index), replacer), replacer, gap, inner);
    }
  } else {
    writeProperties(writer, value, replacer, gap, inner);
  }
  if (line !== "" && hasMembers(writer)) writeRaw(writer, line);
  close(writer, isArray(value) ? "]" : "}");
}

function writeProperties(
  writer: Writer,
  object: object,
  replacer: Replacer,
  gap: string,
  line: string,
): void {
  const writeProperty = (key: string, given: unknown): void => {
    const value = standIn(object, key, given, replacer);
    if (value === undefined || typeof value === "function") return;
    startMember(writer, line);
    writeQuoted(writer, key);
    writeMark(writer, ":");
    if (gap !== "") writeMark(writer, " ");
    write(writer, value, replacer, gap, line);
  };
  if (isArray(replacer)) {
    for (const name of replacer) writeProperty(name, (object as Record<string, unknown>)[name]);
  } else if (typeof replacer === "function" && isDictionary(object)) {
    // The replacer is also shown the keys that it has deleted.
    for (const key of enumerableKeys(object)) writeProperty(key, tableGet(entriesOf(object), key));
  } else {
    eachEntry(object, writeProperty);
  }
}

/** The general form takes a gap out of its box here. */
function gapValue(given: unknown): unknown {
  return given;
}

/** As above, for a name. */
function nameValue(given: unknown): unknown {
  return given;
}

function namesToKeep(given: unknown[]): string[] {
  const names: string[] = [];
  for (const each of given) {
    const name = nameValue(each);
    const isName = typeof name === "string" || typeof name === "number";
    if (isName && !names.includes(`${name}`)) names.push(`${name}`);
  }
  return names;
}

const WIDEST_GAP = 10;

function gapOf(space: unknown): string {
  if (typeof space !== "number" && typeof space !== "string") return "";
  const width = typeof space === "string" ? space.length : toInteger(space);
  let gap = "";
  for (let index = 0; index < width && index < WIDEST_GAP; index++) {
    gap += typeof space === "string" ? elementAt(space, index) : " ";
  }
  return gap;
}

export function stringify(given: unknown, filter?: Replacer, space?: unknown): string | undefined {
  const replacer = isArray(filter) ? namesToKeep(filter) : filter;
  const gap = gapOf(gapValue(space));
  const holder = typeof replacer === "function" ? { "": given } : undefined;
  const value = standIn(holder, "", given, replacer);
  if (value === undefined || typeof value === "function") return undefined;
  const writer = newWriter();
  write(writer, value, replacer, gap, gap === "" ? "" : "\n");
  return finish(writer);
}
