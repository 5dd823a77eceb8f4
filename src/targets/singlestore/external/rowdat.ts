// ROWDAT_1. A row is an id, then a NULL flag and a value for each column. Every number is eight
// bytes, little-endian, and a value takes its place even when it is NULL.
import { isUtf8 } from "node:buffer";
import {
  type Batch,
  emptyBatch,
  MalformedBatch,
  type WireFormat,
  type WireKind,
  type WireValue,
} from "./batch.js";
import { packDateTime, packDigits, unpackDate, unpackDateTime, unpackTime } from "./calendar.js";

const WORD = 8;
const HALF = 2 ** 32;

export const ROWDAT_1: WireFormat = {
  requestType: "application/octet-stream",
  replyType: "x-application/rowdat_1",
  decode: (body, kinds) => new Reader(body).readBatch(kinds),
  encode: (batch, kinds) => new Writer(batch, kinds).writeBatch(),
};

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

class Reader {
  readonly #view: DataView;
  #offset = 0;
  #row = 0;

  constructor(private readonly body: Buffer) {
    this.#view = viewOf(body);
  }

  readBatch(kinds: readonly WireKind[]): Batch {
    const { ids, columns } = emptyBatch(kinds.length);
    while (this.#offset < this.body.length) {
      this.#row++;
      ids.push(this.#view.getBigInt64(this.#advance(WORD), true));
      for (let column = 0; column < kinds.length; column++) {
        columns[column]?.push(this.#readValue(kinds[column] as WireKind));
      }
    }
    return { ids, columns };
  }

  #readValue(kind: WireKind): WireValue {
    const view = this.#view;
    const flag = view.getUint8(this.#advance(1));
    const word = this.#advance(WORD);
    if (flag > 1) this.#fail("has a NULL flag that is neither 0 nor 1");
    if (kind === "text" || kind === "binary") {
      const start = this.#advance(this.#integerAt(word));
      if (flag === 1) return null;
      if (kind === "text") return this.#textFrom(start);
      return new Uint8Array(this.body.subarray(start, this.#offset));
    }
    if (flag === 1) return null;
    if (kind === "double") return view.getFloat64(word, true);
    if (kind === "integer") return this.#integerAt(word);
    const long = view.getBigInt64(word, true);
    if (kind === "long") return long;
    if (kind === "datetime") return unpackDateTime(long);
    return kind === "date" ? unpackDate(long) : unpackTime(long);
  }

  /** Inexact past 2^53, which is far outside every range that is accepted. */
  #integerAt(offset: number): number {
    return this.#view.getInt32(offset + 4, true) * HALF + this.#view.getUint32(offset, true);
  }

  #textFrom(start: number): string {
    const text = this.body.toString("utf8", start, this.#offset);
    if (text.includes("\uFFFD") && !isUtf8(this.body.subarray(start, this.#offset))) {
      this.#fail("has text that is not UTF-8");
    }
    return text;
  }

  /** Passes over some bytes, and gives the offset of the first. */
  #advance(count: number): number {
    const start = this.#offset;
    if (count < 0) this.#fail("has a negative length");
    if (count > this.body.length - start) this.#fail("is cut short");
    this.#offset += count;
    return start;
  }

  #fail(reason: string): never {
    throw new MalformedBatch(`row ${this.#row} ${reason}, at byte ${this.#offset}`);
  }
}

class Writer {
  readonly #bytes: Buffer;
  readonly #view: DataView;
  #offset = 0;

  constructor(
    private readonly batch: Batch,
    private readonly kinds: readonly WireKind[],
  ) {
    this.#bytes = Buffer.allocUnsafe(greatestSize(batch, kinds));
    this.#view = viewOf(this.#bytes);
  }

  writeBatch(): Buffer {
    const { ids, columns } = this.batch;
    for (let row = 0; row < ids.length; row++) {
      this.#view.setBigInt64(this.#offset, ids[row] as bigint, true);
      this.#offset += WORD;
      for (let column = 0; column < columns.length; column++) {
        this.#writeValue(this.kinds[column] as WireKind, columns[column]?.[row] ?? null);
      }
    }
    return this.#bytes.subarray(0, this.#offset);
  }

  #writeValue(kind: WireKind, value: WireValue): void {
    const word = this.#offset + 1;
    this.#view.setUint8(this.#offset, value === null ? 1 : 0);
    this.#offset = word + WORD;
    if (value === null) this.#setInteger(word, 0);
    else if (kind === "double") this.#view.setFloat64(word, value as number, true);
    else if (typeof value === "number") this.#setInteger(word, value);
    else if (typeof value === "bigint") this.#view.setBigInt64(word, value, true);
    else if (kind === "text" || typeof value !== "string") this.#writeBytes(word, value);
    else {
      const packed = kind === "datetime" ? packDateTime(value) : packDigits(value);
      this.#view.setBigInt64(word, packed, true);
    }
  }

  #writeBytes(lengthOffset: number, value: string | Uint8Array): void {
    let { length } = value;
    if (typeof value === "string") length = this.#bytes.write(value, this.#offset);
    else this.#bytes.set(value, this.#offset);
    this.#setInteger(lengthOffset, length);
    this.#offset += length;
  }

  #setInteger(offset: number, value: number): void {
    this.#view.setUint32(offset, value >>> 0, true);
    this.#view.setInt32(offset + 4, Math.floor(value / HALF), true);
  }
}

/** Counting a short text's bytes takes longer than allowing the most that it can need. */
function greatestSize({ ids, columns }: Batch, kinds: readonly WireKind[]): number {
  let size = ids.length * (WORD + kinds.length * (1 + WORD));
  for (const [index, column] of columns.entries()) {
    if (kinds[index] !== "text" && kinds[index] !== "binary") continue;
    for (const value of column as (string | Uint8Array | null)[]) {
      if (typeof value !== "string") size += value?.length ?? 0;
      else size += value.length < 256 ? value.length * 3 : Buffer.byteLength(value);
    }
  }
  return size;
}
