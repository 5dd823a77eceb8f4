// What `Buffer`'s methods do, for any array of bytes.
import { checkedBytes, checkedInteger, outOfRange, wrongType } from "./checks.js";
import { decode, encode, encodingOf, fittingSize } from "./encodings.js";

/** A plain view, whatever the class of the array. Both ends are held within it. */
export function part(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const first = Math.min(Math.max(start, 0), bytes.length);
  const size = Math.max(Math.min(end, bytes.length) - first, 0);
  return new Uint8Array(bytes.buffer, bytes.byteOffset + first, size);
}

export function whole(value: unknown): number {
  return Math.trunc(+(value as number)) || 0;
}

export function compare(left: Uint8Array, right: Uint8Array): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++)
    if (left[index] !== right[index]) return left[index] < right[index] ? -1 : 1;
  return Math.sign(left.length - right.length);
}

export function textOf(bytes: Uint8Array, name: unknown, start: unknown, end: unknown): string {
  const wanted = part(bytes, whole(start), end === undefined ? bytes.length : whole(end));
  return wanted.length === 0 ? "" : decode(wanted, encodingOf(name));
}

/** The encoding may stand in the place of the offset or the length. */
export function write(bytes: Uint8Array, text: unknown, given: unknown[]): number {
  const named = given.findIndex((each) => typeof each === "string");
  const [offset = 0, length] = named < 0 ? given : given.slice(0, named);
  const start = checkedInteger(offset, "offset", bytes.length);
  const most = length === undefined ? bytes.length : checkedInteger(length, "length", bytes.length);
  const encoding = encodingOf(given[named] || undefined);
  if (typeof text !== "string") return wrongType("string", "of type string");
  const encoded = encode(text, encoding);
  const size = fittingSize(encoded, Math.min(most, bytes.length - start), encoding);
  bytes.set(part(encoded, 0, size), start);
  return size;
}

/** The encoding may stand in the place of the offset or the end. */
export function fill(bytes: Uint8Array, value: unknown, given: unknown[]): void {
  const isText = typeof value === "string";
  const named = isText ? given.findIndex((each) => typeof each === "string") : -1;
  const [offset, limit] = named < 0 ? given : given.slice(0, named);
  const encoding = encodingOf(given[named] || undefined);
  const start = offset === undefined ? 0 : checkedInteger(offset, "offset");
  const isOpen = offset === undefined || limit === undefined;
  const target = part(bytes, start, isOpen ? Infinity : checkedInteger(limit, "end", bytes.length));
  if (!(isText && value !== "") && !ArrayBuffer.isView(value))
    return void target.fill(value as number);
  const pattern = isText
    ? encode(value, encoding)
    : new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  if (pattern.length === 0 && target.length > 0) {
    const error = new TypeError("The argument 'value' is invalid");
    throw Object.assign(error, { code: "ERR_INVALID_ARG_VALUE" });
  }
  for (let index = 0; index < target.length; index++)
    target[index] = pattern[index % pattern.length];
}

export function copy(source: Uint8Array, given: unknown, places: unknown[]): number {
  const target = checkedBytes(given, "target");
  const [to, from, end] = [0, 0, source.length].map((usual, index) =>
    places[index] === undefined ? usual : Math.floor(+(places[index] as number)) || 0,
  );
  if (to < 0) outOfRange("targetStart");
  if (from < 0 || from > source.length) outOfRange("sourceStart");
  if (end < 0) outOfRange("sourceEnd");
  const copied = part(source, from, Math.min(end, from + target.length - to));
  if (copied.length > 0) target.set(copied, to);
  return copied.length;
}

function needleOf(value: unknown, name: unknown): Uint8Array {
  if (typeof value === "number") return Uint8Array.of(value);
  return typeof value === "string" ? encode(value, encodingOf(name)) : checkedBytes(value, "value");
}

/** The encoding may stand in the place of the offset. */
export function search(bytes: Uint8Array, value: unknown, given: unknown[], step: 1 | -1): number {
  const [offset, name] = typeof given[0] === "string" ? [undefined, given[0]] : given;
  const needle = needleOf(value, name);
  const asked = Math.trunc(+(offset as number));
  const wanted = Number.isNaN(asked) ? (step > 0 ? 0 : bytes.length) : asked;
  const from = wanted < 0 ? wanted + bytes.length : wanted + 0;
  if (needle.length === 0) return Math.min(Math.max(from, 0), bytes.length);
  // Units of UTF-16 are found only where they start.
  const isWide = typeof value !== "number" && name !== undefined && encodingOf(name) === "utf16le";
  const width = isWide ? 2 : 1;
  const last = bytes.length - needle.length;
  const first = step > 0 ? Math.max(from, 0) : Math.min(from, last);
  if (first < 0 || first > last) return -1;
  for (let start = first - (first % width); start >= 0 && start <= last; start += step * width) {
    let matched = 0;
    while (matched < needle.length && bytes[start + matched] === needle[matched]) matched++;
    if (matched === needle.length) return start;
  }
  return -1;
}

export function swap(bytes: Uint8Array, size: number): void {
  if (bytes.length % size !== 0) outOfRange("length", "ERR_INVALID_BUFFER_SIZE");
  for (let start = 0; start < bytes.length; start += size)
    part(bytes, start, start + size).reverse();
}
