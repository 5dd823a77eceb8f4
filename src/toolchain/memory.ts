import { required } from "../diagnostics/diagnostic.js";
import {
  entriesOf,
  joined,
  type Reader,
  readSections,
  type Sections,
  sized,
  unsigned,
  vector,
  writeSections,
} from "./sections.js";

export const PAGE_BYTES = 65536;

const MEMORY_KIND = 2;
const NO_MAXIMUM = 0;

interface Imports {
  /** The memory's size at the start. */
  readonly pages: number;
  readonly functions: readonly Uint8Array[];
}

/** The linker imports nothing but functions and the memory. */
function readImport(reader: Reader): { pages?: number } {
  reader.name();
  reader.name();
  if (reader.byte() !== MEMORY_KIND) {
    reader.unsigned();
    return {};
  }
  if (reader.byte() !== NO_MAXIMUM) throw new Error("the module's memory has a maximum");
  return { pages: reader.unsigned() };
}

export function importsOf(sections: Sections): Imports {
  const imports = entriesOf(sections.import, readImport);
  const memory = imports.find(({ pages }) => pages !== undefined);
  return {
    pages: required(memory?.pages, "an imported memory"),
    functions: imports.filter((each) => each !== memory).map(({ bytes }) => bytes),
  };
}

export function importSection({ pages, functions }: Imports): Uint8Array {
  const names = ["env", "memory"].map((name) => sized(Buffer.from(name)));
  return vector([joined(...names, [MEMORY_KIND, NO_MAXIMUM], unsigned(pages)), ...functions]);
}

/**
 * Turns a module's imported memory into its own.
 *
 * ScyllaDB hands out memory that is not zeroed. The linker and the optimiser leave zeros out of
 * the data segments unless the memory is imported, so modules are built that way and changed last.
 */
export function defineMemory(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  const sections = readSections(wasm);
  const { pages, functions } = importsOf(sections);
  return writeSections({
    ...sections,
    import: functions.length > 0 ? vector(functions) : undefined,
    memory: vector([[NO_MAXIMUM, ...unsigned(pages)]]),
  });
}

/** The pages that a finished module starts with. */
export function definedPages(wasm: Uint8Array): number {
  const [memory] = entriesOf(readSections(wasm).memory, (reader) => {
    reader.byte();
    return { pages: reader.unsigned() };
  });
  return required(memory, "a memory").pages;
}
