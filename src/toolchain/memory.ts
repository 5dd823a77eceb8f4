import { required } from "../diagnostics/diagnostic.js";

const HEADER_BYTES = 8;
const IMPORT_SECTION = 2;
const MEMORY_SECTION = 5;
/** The import `env.memory`, of the kind memory. Its limits follow. */
const MEMORY_IMPORT = Buffer.from("\x03env\x06memory\x02", "latin1");

interface Section {
  readonly id: number;
  readonly whole: Uint8Array;
  readonly content: Uint8Array;
}

/**
 * Turns a module's imported memory into its own.
 *
 * ScyllaDB hands out memory that is not zeroed. The linker and the optimiser leave zeros out of
 * the data segments unless the memory is imported, so modules are built that way and changed last.
 */
export function defineMemory(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  const sections = readSections(wasm);
  const imports = required(
    sections.find((section) => section.id === IMPORT_SECTION),
    "an imported memory",
  );
  const [count = 0, ...entries] = imports.content;
  const start = Buffer.from(entries).indexOf(MEMORY_IMPORT);
  if (start < 0 || count >= 0x80) throw new Error("the module's imports are not as expected");
  // The limits are a flag byte for "no maximum", and then the first size in LEB128.
  const limitsStart = start + MEMORY_IMPORT.length;
  const end = entries.findIndex((byte, index) => index > limitsStart && byte < 0x80) + 1;
  const memory = writeSection(MEMORY_SECTION, [1, ...entries.slice(limitsStart, end)]);
  const others = writeSection(IMPORT_SECTION, [
    count - 1,
    ...entries.toSpliced(start, end - start),
  ]);
  const kept = sections.filter((section) => section !== imports || count > 1);
  const parts = kept.map((section) => (section === imports ? others : section.whole));
  const position = kept.findIndex((section) => section.id > MEMORY_SECTION);
  parts.splice(position, 0, memory);
  return new Uint8Array(Buffer.concat([wasm.subarray(0, HEADER_BYTES), ...parts]));
}

function writeSection(id: number, content: readonly number[]): Uint8Array {
  const size: number[] = [];
  let rest = content.length;
  for (; rest >= 0x80; rest >>= 7) size.push((rest & 0x7f) | 0x80);
  return Uint8Array.of(id, ...size, rest, ...content);
}

function readSections(wasm: Uint8Array): Section[] {
  const sections: Section[] = [];
  let offset = HEADER_BYTES;
  const nextByte = (): number => required(wasm[offset++], "a whole section");
  while (offset < wasm.length) {
    const start = offset;
    const id = nextByte();
    let size = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = nextByte();
      size |= (byte & 0x7f) << shift;
    }
    const end = offset + size;
    sections.push({ id, whole: wasm.subarray(start, end), content: wasm.subarray(offset, end) });
    offset = end;
  }
  return sections;
}
