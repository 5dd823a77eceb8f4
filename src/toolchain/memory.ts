import { required } from "../diagnostics/diagnostic.js";

const HEADER_BYTES = 8;
const IMPORT_SECTION = 2;
const MEMORY_SECTION = 5;
/** One import, `env.memory`, of the kind memory. Its limits follow. */
const MEMORY_IMPORT = Buffer.from("\x01\x03env\x06memory\x02", "latin1");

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
export function defineMemory(wasm: Uint8Array): Uint8Array {
  const sections = readSections(wasm);
  const imports = required(
    sections.find((section) => section.id === IMPORT_SECTION),
    "an imported memory",
  );
  if (!MEMORY_IMPORT.equals(imports.content.subarray(0, MEMORY_IMPORT.length))) {
    throw new Error("the module imports more than its memory");
  }
  const limits = imports.content.subarray(MEMORY_IMPORT.length);
  const memory = Uint8Array.of(MEMORY_SECTION, limits.length + 1, 1, ...limits);
  const kept = sections.filter((section) => section !== imports);
  const parts = kept.map((section) => section.whole);
  const position = kept.findIndex((section) => section.id > MEMORY_SECTION);
  parts.splice(position, 0, memory);
  return new Uint8Array(Buffer.concat([wasm.subarray(0, HEADER_BYTES), ...parts]));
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
