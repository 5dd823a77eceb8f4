// The sections of a Wasm binary, for the changes that leave its code alone.
import { required } from "../diagnostics/diagnostic.js";

const HEADER = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00);

/** By their ids, in the order that a module must have them. */
const SECTION_IDS = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
};

export type SectionName = keyof typeof SECTION_IDS;

export type Sections = Partial<Record<SectionName, Uint8Array>> & {
  readonly custom: readonly Uint8Array[];
};

export class Reader {
  offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    return required(this.bytes[this.offset++], "a whole section");
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  signed(): number {
    const start = this.offset;
    const value = this.unsigned();
    const range = 0x80 ** (this.offset - start);
    return value >= range / 2 ? value - range : value;
  }

  /** A little-endian number of this many bytes. */
  fixed(size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value += this.byte() * 0x100 ** index;
    return value;
  }

  /** Text that ends with a zero. */
  terminated(): string {
    const start = this.offset;
    this.offset = this.bytes.indexOf(0, start) + 1 || this.bytes.length;
    return Buffer.from(this.bytes.subarray(start, this.offset - 1)).toString();
  }

  /** Bytes that follow their count. */
  sized(): Uint8Array {
    const size = this.unsigned();
    this.offset += size;
    return this.bytes.subarray(this.offset - size, this.offset);
  }

  name(): string {
    return Buffer.from(this.sized()).toString();
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.offset);
  }
}

type Bytes = Uint8Array | readonly number[];

export function joined(...parts: readonly Bytes[]): Uint8Array {
  return Buffer.concat(parts.map((part) => Uint8Array.from(part)));
}

function leb128(value: number, largestLast: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest > largestLast; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return [...bytes, rest];
}

export function unsigned(value: number): number[] {
  return leb128(value, 0x7f);
}

/** The instruction `i32.const`, for a value that is not negative. */
export function constant(value: number): number[] {
  return [0x41, ...leb128(value, 0x3f)];
}

export function sized(bytes: Bytes): Uint8Array {
  return joined(unsigned(bytes.length), bytes);
}

export function vector(entries: readonly Bytes[]): Uint8Array {
  return joined(unsigned(entries.length), ...entries);
}

/** The count of entries in a section. */
export function countOf(section: Uint8Array | undefined): number {
  return section ? new Reader(section).unsigned() : 0;
}

export function withEntry(section: Uint8Array | undefined, entry: Bytes): Uint8Array {
  const reader = new Reader(section ?? vector([]));
  return joined(unsigned(reader.unsigned() + 1), reader.rest(), entry);
}

/** Splits a section into its entries. `read` must pass over the whole of one. */
export function entriesOf<Details>(
  section: Uint8Array | undefined,
  read: (reader: Reader) => Details,
): (Details & { readonly bytes: Uint8Array })[] {
  if (!section) return [];
  const reader = new Reader(section);
  return Array.from({ length: reader.unsigned() }, () => {
    const start = reader.offset;
    return { ...read(reader), bytes: section.subarray(start, reader.offset) };
  });
}

export function readSections(wasm: Uint8Array): Sections {
  const names = Object.keys(SECTION_IDS) as SectionName[];
  const custom: Uint8Array[] = [];
  const sections: Sections = { custom };
  const reader = new Reader(wasm.subarray(HEADER.length));
  while (!reader.isDone) {
    const id = reader.byte();
    const name = names.find((each) => SECTION_IDS[each] === id);
    if (id === 0) custom.push(reader.sized());
    else sections[required(name, "a known section")] = reader.sized();
  }
  return sections;
}

export function writeSections(sections: Sections): Uint8Array<ArrayBuffer> {
  const known = Object.entries(SECTION_IDS).flatMap(([name, id]) => {
    const content = sections[name as SectionName];
    return content ? [[id], sized(content)] : [];
  });
  const custom = sections.custom.flatMap((content) => [[0], sized(content)]);
  return new Uint8Array(joined(HEADER, ...known, ...custom));
}
