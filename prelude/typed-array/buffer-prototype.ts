// `ArrayBuffer.prototype`. A buffer is the runtime's own value, so two views give the same one.
import { relativeEnd, relativeIndex } from "../array/elements.js";
import { type Buffer, bufferOf, bufferSize, copyOfRange, viewUint8 } from "./storage.js";

export function $isBuffer(): boolean {
  return true;
}

export function get$byteLength(this: Buffer): number {
  return bufferSize(this);
}

export function slice(this: Buffer, start?: number, end?: number): Buffer {
  const size = bufferSize(this);
  const bytes = viewUint8(this, 0, size);
  return bufferOf(copyOfRange(bytes, relativeIndex(start, size), relativeEnd(end, size)));
}
