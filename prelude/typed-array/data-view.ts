import { toInteger } from "../intrinsics.js";
import { isBuffer } from "./buffer.js";
import * as bytes from "./bytes.js";
import { type Buffer, bufferOf, bufferSize, byteOffsetOf, viewUint8 } from "./storage.js";

export class DataView {
  readonly #bytes: Uint8Array;

  constructor(buffer: unknown, byteOffset?: number, byteLength?: number) {
    if (!isBuffer(buffer))
      throw new TypeError("First argument to DataView constructor must be an ArrayBuffer");
    const offset = toInteger(byteOffset);
    const room = bufferSize(buffer) - offset;
    if (offset < 0 || room < 0)
      throw new RangeError("Start offset is outside the bounds of the buffer");
    const length = byteLength === undefined ? room : toInteger(byteLength);
    if (length < 0 || length > room) throw new RangeError("Invalid DataView length");
    this.#bytes = viewUint8(buffer, offset, length);
  }

  get buffer(): Buffer {
    return bufferOf(this.#bytes);
  }

  get byteOffset(): number {
    return byteOffsetOf(this.#bytes);
  }

  get byteLength(): number {
    return this.#bytes.length;
  }

  $isView(): boolean {
    return true;
  }

  #place(given: number, size: number): number {
    const offset = toInteger(given);
    if (offset < 0 || offset > this.#bytes.length - size)
      throw new RangeError("Offset is outside the bounds of the DataView");
    return offset;
  }

  getInt8(offset: number): number {
    return bytes.readInt8(this.#bytes, this.#place(offset, 1), true);
  }

  setInt8(offset: number, value: number): void {
    bytes.writeUint8(this.#bytes, this.#place(offset, 1), value | 0, true);
  }

  getUint8(offset: number): number {
    return bytes.readUint8(this.#bytes, this.#place(offset, 1), true);
  }

  setUint8(offset: number, value: number): void {
    bytes.writeUint8(this.#bytes, this.#place(offset, 1), value | 0, true);
  }

  getInt16(offset: number, littleEndian = false): number {
    return bytes.readInt16(this.#bytes, this.#place(offset, 2), littleEndian);
  }

  setInt16(offset: number, value: number, littleEndian = false): void {
    bytes.writeUint16(this.#bytes, this.#place(offset, 2), value | 0, littleEndian);
  }

  getUint16(offset: number, littleEndian = false): number {
    return bytes.readUint16(this.#bytes, this.#place(offset, 2), littleEndian);
  }

  setUint16(offset: number, value: number, littleEndian = false): void {
    bytes.writeUint16(this.#bytes, this.#place(offset, 2), value | 0, littleEndian);
  }

  getInt32(offset: number, littleEndian = false): number {
    return bytes.readInt32(this.#bytes, this.#place(offset, 4), littleEndian);
  }

  setInt32(offset: number, value: number, littleEndian = false): void {
    bytes.writeUint32(this.#bytes, this.#place(offset, 4), value | 0, littleEndian);
  }

  getUint32(offset: number, littleEndian = false): number {
    return bytes.readUint32(this.#bytes, this.#place(offset, 4), littleEndian);
  }

  setUint32(offset: number, value: number, littleEndian = false): void {
    bytes.writeUint32(this.#bytes, this.#place(offset, 4), value | 0, littleEndian);
  }

  getFloat32(offset: number, littleEndian = false): number {
    return bytes.readFloat32(this.#bytes, this.#place(offset, 4), littleEndian);
  }

  setFloat32(offset: number, value: number, littleEndian = false): void {
    bytes.writeFloat32(this.#bytes, this.#place(offset, 4), value, littleEndian);
  }

  getFloat64(offset: number, littleEndian = false): number {
    return bytes.readFloat64(this.#bytes, this.#place(offset, 8), littleEndian);
  }

  setFloat64(offset: number, value: number, littleEndian = false): void {
    bytes.writeFloat64(this.#bytes, this.#place(offset, 8), value, littleEndian);
  }

  getBigInt64(offset: number, littleEndian = false): bigint {
    return bytes.readBigInt64(this.#bytes, this.#place(offset, 8), littleEndian);
  }

  setBigInt64(offset: number, value: bigint, littleEndian = false): void {
    bytes.writeBigUint64(this.#bytes, this.#place(offset, 8), value, littleEndian);
  }

  getBigUint64(offset: number, littleEndian = false): bigint {
    return bytes.readBigUint64(this.#bytes, this.#place(offset, 8), littleEndian);
  }

  setBigUint64(offset: number, value: bigint, littleEndian = false): void {
    bytes.writeBigUint64(this.#bytes, this.#place(offset, 8), value, littleEndian);
  }
}
