// `.fvecs` and its kin: each vector is its length, as 32 little-endian bits, and then its elements.
import { emptyFile } from "../../diagnostics/catalogue/data.js";
import type { DataFormat } from "../options.js";
import { asMalformed, type RawBatch, type RawRow, type Request, STORED } from "../raw.js";
import type { Source } from "../source.js";
import { type Numbers, rowMaker } from "./columns.js";

const LENGTH_BYTES = 4;
const LONGEST_VECTOR = 2 ** 20;

export async function* readVecs(
  source: Source,
  request: Request,
  format: DataFormat,
): AsyncGenerator<RawBatch> {
  const file = source.name;
  if (source.start === "") return request.options.warn?.(emptyFile(file));
  const elementBytes = format === "bvecs" ? 1 : 4;
  const numbersOf = (bytes: Uint8Array<ArrayBuffer>): Numbers => {
    if (format === "bvecs") return Int16Array.from(bytes);
    return format === "ivecs" ? new Int32Array(bytes.buffer) : new Float32Array(bytes.buffer);
  };
  try {
    const width = Buffer.from(source.start.padEnd(LENGTH_BYTES, "\0"), "latin1").readInt32LE();
    if (width < 1 || width > LONGEST_VECTOR) throw new Error(`its first length is ${width}`);
    const rowBytes = LENGTH_BYTES + width * elementBytes;
    const toRow = rowMaker(file, width, request);
    let held: Buffer = Buffer.alloc(0);
    let count = 0;
    for await (const chunk of source.chunks) {
      held = Buffer.concat([held, chunk]);
      const rows: RawRow[] = [];
      for (; held.length >= rowBytes && held.readInt32LE() === width; count++) {
        rows.push(toRow(numbersOf(new Uint8Array(held.subarray(LENGTH_BYTES, rowBytes)))));
        held = held.subarray(rowBytes);
      }
      yield { file, notation: STORED, rows };
      const next = held.length < LENGTH_BYTES ? width : held.readInt32LE();
      if (next !== width) throw new Error(`vector ${count + 1} has ${next} elements, not ${width}`);
    }
    if (held.length > 0) throw new Error(`it is cut short in vector ${count + 1}`);
  } catch (thrown) {
    throw asMalformed(thrown, file, `.${format} file`);
  }
}
