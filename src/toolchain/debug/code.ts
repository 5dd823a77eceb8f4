// Where a module's functions and instructions lie in its bytes, and what the functions are called.
import { importsOf } from "../memory.js";
import { entriesOf, Reader, type Sections } from "../sections.js";

export interface FunctionCode {
  readonly name: string;
  /** The offset of each instruction in the code section, without the closing `end`. */
  readonly offsets: readonly number[];
}

type Immediates = readonly [first: number, last: number, numbers: number, bytes?: number];

/** For a range of opcodes: how many LEB128 numbers follow, and then how many plain bytes. */
const PLAIN: readonly Immediates[] = [
  [0x02, 0x04, 1],
  [0x0c, 0x0d, 1],
  [0x10, 0x10, 1],
  [0x11, 0x11, 2],
  [0x1c, 0x1c, 2],
  [0x20, 0x26, 1],
  [0x28, 0x3e, 2],
  [0x3f, 0x42, 1],
  [0x43, 0x43, 0, 4],
  [0x44, 0x44, 0, 8],
];
const BULK: readonly Immediates[] = [
  [8, 8, 2],
  [9, 9, 1],
  [10, 10, 2],
  [11, 11, 1],
];
const SIMD: readonly Immediates[] = [
  [0, 11, 2],
  [12, 13, 0, 16],
  [21, 34, 0, 1],
  [84, 91, 2, 1],
  [92, 93, 2],
];
const PREFIXES = new Map([
  [0xfc, BULK],
  [0xfd, SIMD],
]);
const BRANCH_TABLE = 0x0e;
const FUNCTION_NAMES = 1;

function skipInstruction(reader: Reader): void {
  const opening = reader.byte();
  const prefixed = PREFIXES.get(opening);
  const opcode = prefixed ? reader.unsigned() : opening;
  const found = (prefixed ?? PLAIN).find(([first, last]) => first <= opcode && opcode <= last);
  const numbers = opening === BRANCH_TABLE ? reader.unsigned() + 1 : (found?.[2] ?? 0);
  for (let index = 0; index < numbers; index++) reader.unsigned();
  reader.offset += found?.[3] ?? 0;
}

export function customSections({ custom }: Sections): Map<string, Uint8Array> {
  const readers = custom.map((content) => new Reader(content));
  return new Map(readers.map((reader) => [reader.name(), reader.rest()]));
}

function functionNames(sections: Sections): Map<number, string> {
  const reader = new Reader(customSections(sections).get("name") ?? new Uint8Array());
  while (!reader.isDone) {
    const [kind, content] = [reader.byte(), reader.sized()];
    if (kind !== FUNCTION_NAMES) continue;
    const entries = entriesOf(content, (each) => ({ index: each.unsigned(), name: each.name() }));
    return new Map(entries.map(({ index, name }) => [index, name]));
  }
  return new Map();
}

/** For a module that still imports its memory. */
export function functionsOf(sections: Sections): FunctionCode[] {
  const names = functionNames(sections);
  const firstIndex = importsOf(sections).functions.length;
  const bodies = entriesOf(sections.code, (reader) => {
    const end = reader.unsigned() + reader.offset;
    // Each run of locals has a count and a type.
    for (let fields = 2 * reader.unsigned(); fields > 0; fields--) reader.unsigned();
    const offsets: number[] = [];
    for (; reader.offset < end; skipInstruction(reader)) offsets.push(reader.offset);
    return { offsets: offsets.slice(0, -1) };
  });
  return bodies.map(({ offsets }, index) => ({
    name: names.get(firstIndex + index) ?? "",
    offsets,
  }));
}
