// NumPy's `.npy`: a header that is a Python dictionary, and then the elements. It is read in
// blocks, which no library does.
import { type FileHandle, open } from "node:fs/promises";
import { required } from "../../diagnostics/diagnostic.js";
import { asMalformed, type RawBatch, type Request, STORED } from "../raw.js";
import type { Source } from "../source.js";
import { nameOf } from "../values/column.js";
import { type Numbers, rowMaker } from "./columns.js";

type Elements = Numbers & {
  slice(start: number, end: number): Numbers;
  subarray?(start: number, end: number): Numbers;
};

interface Header {
  readonly element: string;
  readonly elementBytes: number;
  readonly isBigEndian: boolean;
  /** Whether it is stored a column at a time. */
  readonly isFortran: boolean;
  readonly shape: readonly number[];
  readonly dataStart: number;
}

const BLOCK_BYTES = 2 ** 19;
const LONGEST_HEADER = 2 ** 16;

function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** A `Uint8Array` would be taken for bytes, so those elements are widened. */
const ELEMENTS: Readonly<Record<string, (bytes: ArrayBuffer) => Elements>> = {
  b1: (bytes) => Array.from(new Uint8Array(bytes), Boolean),
  i1: (bytes) => new Int8Array(bytes),
  i2: (bytes) => new Int16Array(bytes),
  i4: (bytes) => new Int32Array(bytes),
  i8: (bytes) => new BigInt64Array(bytes),
  u1: (bytes) => Int16Array.from(new Uint8Array(bytes)),
  u2: (bytes) => new Uint16Array(bytes),
  u4: (bytes) => new Uint32Array(bytes),
  u8: (bytes) => new BigUint64Array(bytes),
  f2: (bytes) => Float32Array.from(new Uint16Array(bytes), fromHalf),
  f4: (bytes) => new Float32Array(bytes),
  f8: (bytes) => new Float64Array(bytes),
};

async function readAt(
  handle: FileHandle,
  start: number,
  length: number,
): Promise<Buffer<ArrayBuffer>> {
  const bytes = Buffer.from(new ArrayBuffer(length));
  const { bytesRead } = await handle.read(bytes, 0, length, start);
  if (bytesRead < length) throw new Error("it is cut short");
  return bytes;
}

async function readHeader(handle: FileHandle): Promise<Header> {
  const start = await readAt(handle, 0, 12);
  const [textStart, length] =
    start[6] === 1 ? [10, start.readUint16LE(8)] : [12, start.readUint32LE(8)];
  if (start.toString("latin1", 1, 6) !== "NUMPY" || length > LONGEST_HEADER) {
    throw new Error("it has no header");
  }
  const text = (await readAt(handle, textStart, length)).toString();
  const [, order, element = ""] = /'descr':\s*'([<>|=])(\w+)'/.exec(text) ?? [];
  if (!Object.hasOwn(ELEMENTS, element)) {
    throw new Error("its elements are not plain numbers; save `numpy.stack(vectors)` instead");
  }
  const shape = (/'shape':\s*\(([^)]*)\)/.exec(text)?.[1]?.match(/\d+/g) ?? []).map(Number);
  if (shape.length !== 1 && shape.length !== 2) {
    throw new Error(`it has ${shape.length} dimensions, where a table has one or two`);
  }
  return {
    element,
    elementBytes: Number(element.slice(1)),
    isBigEndian: order === ">",
    isFortran: /'fortran_order':\s*True/.test(text),
    shape,
    dataStart: textStart + length,
  };
}

/** Some rows, one after another and little-endian, however they are stored. */
async function readBlock(
  handle: FileHandle,
  { elementBytes: size, dataStart, isFortran, isBigEndian }: Header,
  [rows, width]: readonly [number, number],
  [first, count]: readonly [number, number],
): Promise<ArrayBuffer> {
  const block = await readAt(handle, dataStart + first * width * size, count * width * size);
  for (let column = 0; isFortran && column < width; column++) {
    const bytes = await readAt(handle, dataStart + (column * rows + first) * size, count * size);
    for (let row = 0; row < count; row++) {
      bytes.copy(block, (row * width + column) * size, row * size, (row + 1) * size);
    }
  }
  for (let at = 0; isBigEndian && at < block.length; at += size) {
    block.subarray(at, at + size).reverse();
  }
  return block.buffer;
}

export async function* readNpy(source: Source, request: Request): AsyncGenerator<RawBatch> {
  const file = source.name;
  const handle = await open(await source.seekablePath());
  try {
    const header = await readHeader(handle);
    const [first = 0, second] = header.shape;
    // One dimension is one vector where a vector is wanted, and otherwise a column of numbers.
    const wantsVector = request.columns.some(({ type }) => nameOf(type) === "vector");
    const [rows, width] = second === undefined && wantsVector ? [1, first] : [first, second ?? 1];
    const rowBytes = width * header.elementBytes;
    if ((await handle.stat()).size < header.dataStart + rows * rowBytes || width === 0) {
      throw new Error(`it is too short for its ${rows} rows of ${width}`);
    }
    const toRow = rowMaker(file, width, request);
    const step = Math.min(Math.ceil(BLOCK_BYTES / rowBytes), 4096);
    for (let done = 0; done < rows; done += step) {
      const count = Math.min(step, rows - done);
      const block = await readBlock(handle, header, [rows, width], [done, count]);
      const elements = required(ELEMENTS[header.element], "a known element")(block);
      const part = (elements.subarray ?? elements.slice).bind(elements);
      const made = Array.from({ length: count }, (_, row) =>
        toRow(part(row * width, (row + 1) * width)),
      );
      request.options.progress?.(done + count, rows);
      yield { file, notation: STORED, rows: made };
    }
  } catch (thrown) {
    throw asMalformed(thrown, file, ".npy file");
  } finally {
    await handle.close();
  }
}
