// Node's `Buffer`. It is no built-in, but a module that set-up runs first if the program names it.
import { compare, copy, fill, part, search, swap, textOf, whole, write } from "./bytes.js";
import { checkedBytes, checkedInteger, LONGEST, outOfRange, wrongType } from "./checks.js";
import { base64Size, encode, encodingOf, findEncoding } from "./encodings.js";
import { numberMethods } from "./numbers.js";

type Callback = (value: number, index: number, array: Uint8Array) => number;

export function Buffer(value: unknown, second?: unknown, length?: unknown): Uint8Array {
  return typeof value === "number" ? alloc(value) : from(value, second, length);
}

function adopted(bytes: Uint8Array): Uint8Array {
  return Object.setPrototypeOf(bytes, Buffer.prototype) as Uint8Array;
}

function alloc(size: unknown, value?: unknown, encoding?: unknown): Uint8Array {
  if (typeof size !== "number") return wrongType("size", "of type number");
  if (!(size >= 0 && size <= LONGEST)) outOfRange("size");
  const bytes = new Uint8Array(size);
  if (value !== undefined && size > 0) fill(bytes, value, [0, bytes.length, encoding]);
  return adopted(bytes);
}

function allocUnsafe(size: unknown): Uint8Array {
  return alloc(size);
}

function over(buffer: ArrayBuffer, offset: unknown, length: unknown): Uint8Array {
  const start = +(offset as number) || 0;
  const room = buffer.byteLength - start;
  const size = length === undefined ? room : Math.max(+(length as number) || 0, 0);
  if (room < 0 || size > room) outOfRange("length", "ERR_BUFFER_OUT_OF_BOUNDS");
  return adopted(new Uint8Array(buffer, start, size));
}

function from(value: unknown, second?: unknown, length?: unknown): Uint8Array {
  if (typeof value === "string")
    return adopted(encode(value, encodingOf((typeof second === "string" && second) || undefined)));
  if (value instanceof ArrayBuffer) return over(value, second, length);
  const given = (typeof value === "object" ? (value ?? {}) : {}) as Record<string, unknown>;
  const inner: unknown = given.valueOf?.();
  if (inner !== given && (typeof inner === "string" || (inner && typeof inner === "object")))
    return from(inner, second, length);
  if (given.length !== undefined || given.buffer instanceof ArrayBuffer) {
    const bytes = new Uint8Array(typeof given.length === "number" ? Math.max(given.length, 0) : 0);
    if (bytes.length > 0) bytes.set(value as ArrayLike<number>);
    return adopted(bytes);
  }
  if (given.type === "Buffer" && Array.isArray(given.data)) return from(given.data);
  const text = (value as Date | undefined)?.[Symbol.toPrimitive]?.("string");
  if (typeof text === "string") return from(text, second);
  return wrongType("value", "a string, an array of bytes or an ArrayBuffer");
}

const STATICS = {
  poolSize: 8192,
  from,
  alloc,
  allocUnsafe,
  allocUnsafeSlow: allocUnsafe,
  of: (...values: number[]): Uint8Array => from(values),
  isBuffer: (value: unknown): boolean => value instanceof Buffer,
  isEncoding: (name: unknown): boolean => typeof name === "string" && !!findEncoding(name),
  compare: (left: unknown, right: unknown): number =>
    compare(checkedBytes(left, "buf1"), checkedBytes(right, "buf2")),

  concat(list: unknown, length?: unknown): Uint8Array {
    if (!Array.isArray(list)) return wrongType("list", "an array");
    const parts = list.map((each) => checkedBytes(each, "list"));
    const total = parts.reduce((sum, each) => sum + each.length, 0);
    const isCounted = length === undefined || parts.length === 0;
    const bytes = new Uint8Array(isCounted ? total : checkedInteger(length, "length"));
    let size = 0;
    for (const each of parts) size += copy(each, bytes, [size]);
    return adopted(bytes);
  },

  byteLength(value: unknown, name?: unknown): number {
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
    if (typeof value !== "string") return wrongType("string", "a string or bytes");
    const encoding = findEncoding(name) ?? "utf8";
    if (encoding === "hex") return value.length >>> 1;
    return encoding.startsWith("base64") ? base64Size(value) : encode(value, encoding).length;
  },
};

function subarray(this: Uint8Array, start?: unknown, end?: unknown): Uint8Array {
  const [first, last] = [whole(start), end === undefined ? this.length : whole(end)].map((each) =>
    each < 0 ? each + this.length : each,
  );
  return adopted(part(this, first, last));
}

function toString(this: Uint8Array, encoding?: unknown, start?: unknown, end?: unknown): string {
  return textOf(this, encoding, start, end);
}

function swapper(size: number): () => Uint8Array {
  return function (this: Uint8Array): Uint8Array {
    swap(this, size);
    return this;
  };
}

const METHODS: Record<string, unknown> & ThisType<Uint8Array> = {
  ...numberMethods(),
  toString,
  toLocaleString: toString,
  subarray,
  slice: subarray,
  swap16: swapper(2),
  swap32: swapper(4),
  swap64: swapper(8),

  toJSON(): object {
    return { type: "Buffer", data: Array.from(this) };
  },

  equals(other: unknown): boolean {
    return compare(this, checkedBytes(other, "otherBuffer")) === 0;
  },

  compare(given: unknown, ...places: unknown[]): number {
    const other = checkedBytes(given, "target");
    const [theirs, own] = [other, this].map((bytes, index) => {
      const [start = 0, end = bytes.length] = places.slice(2 * index);
      return part(bytes, checkedInteger(start, "start"), checkedInteger(end, "end", bytes.length));
    });
    return compare(own, theirs);
  },

  copy(target: unknown, ...places: unknown[]): number {
    return copy(this, target, places);
  },

  write(text: unknown, ...others: unknown[]): number {
    return write(this, text, others);
  },

  fill(value: unknown, ...others: unknown[]): Uint8Array {
    fill(this, value, others);
    return this;
  },

  indexOf(value: unknown, ...others: unknown[]): number {
    return search(this, value, others, 1);
  },

  lastIndexOf(value: unknown, ...others: unknown[]): number {
    return search(this, value, others, -1);
  },

  includes(value: unknown, ...others: unknown[]): boolean {
    return search(this, value, others, 1) >= 0;
  },

  map(callback: Callback, receiver?: unknown): Uint8Array {
    return from(Array.from(this, (byte, index) => callback.call(receiver, byte, index, this)));
  },

  filter(callback: Callback, receiver?: unknown): Uint8Array {
    return from(
      Array.from(this).filter((byte, index) => callback.call(receiver, byte, index, this)),
    );
  },
};

Object.setPrototypeOf(Object.assign(Buffer, STATICS), Uint8Array);
Object.setPrototypeOf(Object.assign(Buffer.prototype, METHODS), Uint8Array.prototype);
Object.defineProperty(globalThis, "Buffer", { value: Buffer, writable: true, configurable: true });

export const kMaxLength = LONGEST;
