// How CQL lays the parts of a value end to end. `null` is NULL.
import { VECTOR_ELEMENTS, type VectorType } from "../../../typemap/glue/collections.js";

export function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

export function joinParts(parts: readonly (Buffer | null)[]): Buffer {
  return Buffer.concat(parts.flatMap((part) => (part ? [int32(part.length), part] : [int32(-1)])));
}

export function splitParts(bytes: Buffer): (Buffer | null)[] {
  const parts: (Buffer | null)[] = [];
  for (let offset = 4; offset <= bytes.length; offset += 4) {
    const size = bytes.readInt32BE(offset - 4);
    parts.push(size < 0 ? null : bytes.subarray(offset, offset + size));
    offset += Math.max(size, 0);
  }
  return parts;
}

/** The server counts `tinyint` and `smallint` as of variable size, so each follows a length byte. */
function hasLengths(type: VectorType): boolean {
  return VECTOR_ELEMENTS[type.element].bytes < 4;
}

export function joinVector(type: VectorType, elements: readonly Buffer[]): Buffer {
  return Buffer.concat(
    elements.flatMap((each) => (hasLengths(type) ? [Buffer.of(each.length), each] : [each])),
  );
}

export function splitVector(type: VectorType, bytes: Buffer): Buffer[] {
  const size = VECTOR_ELEMENTS[type.element].bytes;
  const stride = size + Number(hasLengths(type));
  return Array.from({ length: type.length }, (_, index) =>
    bytes.subarray((index + 1) * stride - size, (index + 1) * stride),
  );
}
