// `readUInt16LE`, `writeDoubleBE` and their kin.
import { checkedInteger, outOfRange, wrongType } from "./checks.js";

type Method = (this: Uint8Array, ...values: never[]) => unknown;

const WIDEST = 6;

function checkedOffset({ length }: Uint8Array, offset: unknown, size: number): number {
  if (Number.isInteger(offset) && length < size) outOfRange("offset", "ERR_BUFFER_OUT_OF_BOUNDS");
  return checkedInteger(offset, "offset", length - size);
}

function viewAt(bytes: Uint8Array, offset: unknown, size: number): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + checkedOffset(bytes, offset, size), size);
}

/** Without a fixed size, the size is the last argument, and the offset must be given. */
function integers(isSigned: boolean, isLittle: boolean, fixed?: number): [Method, Method] {
  const sizeOf = (given: unknown): number =>
    fixed ?? checkedInteger(given, "byteLength", WIDEST, 1);
  const fallback = fixed === undefined ? undefined : 0;

  function read(this: Uint8Array, offset = fallback, given?: number): number {
    if (offset === undefined) wrongType("offset", "of type number");
    const size = sizeOf(given);
    const start = checkedOffset(this, offset, size);
    let value = 0;
    for (let place = 0; place < size; place++) {
      const byte = this[start + (isLittle ? size - 1 - place : place)];
      value = value * 256 + (isSigned && place === 0 && byte > 127 ? byte - 256 : byte);
    }
    return value;
  }

  function write(this: Uint8Array, value: number, offset = fallback, given?: number): number {
    const size = sizeOf(given);
    if (size === 1 && typeof offset !== "number") wrongType("offset", "of type number");
    const limit = (1 << (4 * size)) * (1 << (4 * size - Number(isSigned)));
    if (+value > limit - 1 || +value < (isSigned ? -limit : 0)) outOfRange("value");
    const start = checkedOffset(this, offset, size);
    let left = Math.trunc(+value);
    for (let place = 0; place < size; place++) {
      this[start + (isLittle ? place : size - 1 - place)] = left;
      left = Math.floor(left / 256);
    }
    return start + size;
  }
  return [read, write];
}

function floats(size: number, isLittle: boolean): [Method, Method] {
  function read(this: Uint8Array, offset = 0): number {
    const view = viewAt(this, offset, size);
    return size === 4 ? view.getFloat32(0, isLittle) : view.getFloat64(0, isLittle);
  }

  function write(this: Uint8Array, value: number, offset = 0): number {
    const view = viewAt(this, offset, size);
    if (size === 4) view.setFloat32(0, value, isLittle);
    else view.setFloat64(0, value, isLittle);
    return offset + size;
  }
  return [read, write];
}

function bigints(isSigned: boolean, isLittle: boolean): [Method, Method] {
  function read(this: Uint8Array, offset = 0): bigint {
    const view = viewAt(this, offset, 8);
    return isSigned ? view.getBigInt64(0, isLittle) : view.getBigUint64(0, isLittle);
  }

  function write(this: Uint8Array, value: bigint, offset = 0): number {
    const kept = isSigned ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value);
    if (kept !== value) outOfRange("value");
    viewAt(this, offset, 8).setBigUint64(0, value, isLittle);
    return offset + 8;
  }
  return [read, write];
}

export function numberMethods(): Record<string, Method> {
  const methods: Record<string, Method> = {};
  const add = (type: string, [read, write]: [Method, Method]): void => {
    for (const name of [type, type.replace("UInt", "Uint")]) {
      methods[`read${name}`] = read;
      methods[`write${name}`] = write;
    }
  };
  for (const order of ["LE", "BE"]) {
    const isLittle = order === "LE";
    add(`Float${order}`, floats(4, isLittle));
    add(`Double${order}`, floats(8, isLittle));
    for (const type of ["Int", "UInt"]) {
      const isSigned = type === "Int";
      add(`${type}8`, integers(isSigned, true, 1));
      add(`${type}16${order}`, integers(isSigned, isLittle, 2));
      add(`${type}32${order}`, integers(isSigned, isLittle, 4));
      add(`${type}${order}`, integers(isSigned, isLittle));
      add(`Big${type}64${order}`, bigints(isSigned, isLittle));
    }
  }
  return methods;
}
