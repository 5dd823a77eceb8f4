import type { ConstantSize } from "../ir/typed.js";
import { toWtf8 } from "./literals.js";

/** Writes what the runtime's `image::Input` reads. */
export class ByteWriter {
  private readonly bytes: number[] = [];

  get length(): number {
    return this.bytes.length;
  }

  /** Seven bits at a time, lowest first. */
  count(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest);
  }

  number(value: number): void {
    this.raw(new Uint8Array(Float64Array.of(value).buffer));
  }

  block(bytes: Uint8Array): void {
    this.count(bytes.length);
    this.raw(bytes);
  }

  /** Its size in units, whether it is well formed, and its WTF-8. */
  text(value: string): void {
    this.count(value.length * 2 + Number(value.isWellFormed()));
    this.block(toWtf8(value));
  }

  raw(bytes: Uint8Array): void {
    for (const byte of bytes) this.bytes.push(byte);
  }

  finish(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }
}

export function largestFirst(sizes: ReadonlyMap<string, number>): ConstantSize[] {
  return [...sizes]
    .map(([name, bytes]) => ({ name, bytes }))
    .sort((left, right) => right.bytes - left.bytes);
}
