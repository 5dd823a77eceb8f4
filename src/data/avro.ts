// Avro's object container files. The library decodes the values; its own stream of blocks is not
// used, since it ends without a word where a file is cut short.
import { inflateRawSync } from "node:zlib";
import avro, { type Schema, type Type } from "avsc";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { decompressZstd } from "hyparquet-compressors";
import { findColumns } from "./names.js";
import { asMalformed, type RawBatch, type Request, STORED } from "./raw.js";
import type { Source } from "./source.js";
import { decimalText, toInteger } from "./values/decimals.js";
import { dayText, timestampText, timeText } from "./values/epochs.js";

const MAXIMUM_BLOCK_BYTES = 2 ** 30;
const SYNC = { name: "sync", type: { type: "fixed", name: "Sync", size: 16 } } as const;
const HEADER = avro.Type.forSchema({
  type: "record",
  name: "Header",
  fields: [
    { name: "mark", type: { type: "fixed", name: "Mark", size: 4 } },
    { name: "meta", type: { type: "map", values: "bytes" } },
    SYNC,
  ],
});
const BLOCK = avro.Type.forSchema({
  type: "record",
  name: "Block",
  fields: [{ name: "count", type: "long" }, { name: "data", type: "bytes" }, SYNC],
});

interface Header {
  readonly meta: Readonly<Record<string, Buffer | undefined>>;
  readonly sync: Buffer;
}

interface Block {
  readonly count: number;
  readonly data: Buffer;
  readonly sync: Buffer;
}

/** A Snappy block starts with its length, as a varint, and Avro adds a checksum after it. */
function fromSnappy(data: Buffer): Uint8Array {
  const digits = [...data.subarray(0, data.findIndex((byte) => byte < 0x80) + 1)];
  const length = digits.reduceRight((sum, byte) => sum * 128 + (byte & 0x7f), 0);
  if (length > MAXIMUM_BLOCK_BYTES) throw new Error("a block is larger than 1 GiB");
  const output = new Uint8Array(length);
  snappyUncompress(data.subarray(0, -4), output);
  return output;
}

const CODECS: Readonly<Record<string, (data: Buffer) => Uint8Array>> = {
  null: (data) => data,
  deflate: (data) => inflateRawSync(data, { maxOutputLength: MAXIMUM_BLOCK_BYTES }),
  snappy: fromSnappy,
  zstandard: (data) => decompressZstd(data),
};

const FRACTION_DIGITS: Readonly<Record<string, number>> = { millis: 3, micros: 6, nanos: 9 };

/** The text that stands for a value of a logical type, as in Parquet. */
function logicalText(name: string, scale: number, stored: unknown): unknown {
  const [, kind, unit = ""] = /^(?:local-)?(\w+)(?:-(\w+))?$/.exec(name) ?? [];
  const digits = FRACTION_DIGITS[unit] ?? 3;
  if (kind === "decimal") return decimalText(toInteger(stored), scale);
  if (kind === "date") return dayText(Number(stored));
  if (kind === "time") return timeText(toInteger(stored), digits);
  return kind === "timestamp" ? `${timestampText(toInteger(stored), digits)}Z` : stored;
}

/** The library's own `long` is a double. */
function exactLong(): Type {
  return avro.types.LongType.__with({
    fromBuffer: (bytes: Buffer) => bytes.readBigInt64LE(),
    toBuffer: (value: bigint) => Buffer.from(BigInt64Array.of(value).buffer),
    fromJSON: BigInt,
    toJSON: Number,
    isValid: (value: unknown) => typeof value === "bigint",
    compare: (left: bigint, right: bigint) => Number(left - right),
  });
}

class Logical extends avro.types.LogicalType {
  constructor(
    private readonly given: { logicalType: string; scale?: number },
    options: unknown,
  ) {
    super(given as Schema, options);
  }

  override _fromValue(stored: unknown): unknown {
    return logicalText(this.given.logicalType, this.given.scale ?? 0, stored);
  }

  override _toValue(value: unknown): unknown {
    return value;
  }
}

const LOGICAL_NAMES = ["time", "timestamp", "local-timestamp"]
  .flatMap((kind) => Object.keys(FRACTION_DIGITS).map((unit) => `${kind}-${unit}`))
  .concat("decimal", "date");

function typeOf(schema: Schema): Type {
  const seen = new Set<unknown>();
  return avro.Type.forSchema(schema, {
    wrapUnions: true,
    logicalTypes: Object.fromEntries(LOGICAL_NAMES.map((name) => [name, Logical])) as never,
    typeHook(part) {
      const { type = part, logicalType = "" } = part as { type?: unknown; logicalType?: string };
      // A logical type comes by twice: as itself, and then as the type in which it is stored.
      const isLogical = LOGICAL_NAMES.includes(logicalType) && !seen.has(part);
      seen.add(part);
      return type === "long" && !isLogical ? exactLong() : undefined;
    },
  });
}

/** Without the library's classes for records and for the branches of unions. */
function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(plain);
  if ("unwrap" in value && typeof value.unwrap === "function") return plain(value.unwrap());
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

/** The header, and then each block. */
async function* framesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<unknown> {
  let type = HEADER;
  let held: Buffer[] = [];
  let length = 0;
  let needed = 0;
  function* whole(): Generator<unknown> {
    let bytes = Buffer.concat(held);
    for (let frame = type.decode(bytes); frame.offset >= 0; frame = type.decode(bytes)) {
      bytes = bytes.subarray(frame.offset);
      type = BLOCK;
      yield frame.value;
    }
    [held, length, needed] = [[bytes], bytes.length, bytes.length * 2];
  }
  for await (const chunk of chunks) {
    held.push(chunk);
    length += chunk.length;
    if (length > MAXIMUM_BLOCK_BYTES) throw new Error("a block is larger than 1 GiB");
    if (length >= needed) yield* whole();
  }
  yield* whole();
  if (length > 0 || type === HEADER) throw new Error("it is cut short");
}

function* valuesOf(type: Type, count: number, data: Uint8Array): Generator<unknown> {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (count > bytes.length) throw new Error("a block is cut short");
  for (let left = count, position = 0; left > 0; left--) {
    const { value, offset } = type.decode(bytes, position);
    if (offset < 0) throw new Error("a block is cut short");
    position = offset;
    yield plain(value);
  }
}

export async function* readAvro(source: Source, request: Request): AsyncGenerator<RawBatch> {
  const file = source.name;
  try {
    const frames = framesOf(source.chunks);
    const { meta, sync } = (await frames.next()).value as Header;
    const codec = meta["avro.codec"]?.toString() ?? "null";
    const decompress = Object.hasOwn(CODECS, codec) ? CODECS[codec] : undefined;
    if (!decompress) throw new Error(`udfc cannot read its compression, ${codec}`);
    const type = typeOf(JSON.parse(String(meta["avro.schema"])) as Schema);
    if (!(type instanceof avro.types.RecordType)) throw new Error("its values are not records");
    const names = type.fields.map(({ name }) => name);
    const wanted = findColumns(names, { file }, request).map((index) => names[index ?? -1]);
    for await (const block of frames as AsyncIterable<Block>) {
      if (!block.sync.equals(sync)) throw new Error("a block is damaged");
      const rows = Array.from(valuesOf(type, block.count, decompress(block.data)), (record) => ({
        members: wanted.map((name) => name && (record as Record<string, unknown>)[name]),
      }));
      yield { file, notation: STORED, rows };
    }
  } catch (thrown) {
    throw asMalformed(thrown, file, "Avro file");
  }
}
