// DWARF's table of lines, which is stored as a program that produces its rows.
import { Reader } from "../sections.js";

export interface Place {
  /** Without its folder. */
  readonly file: string;
  /** Zero for code that belongs to no one line. */
  readonly line: number;
  readonly column: number;
}

/** The place of the code from this address on. */
export interface LineRow extends Place {
  readonly address: number;
}

const OPCODE = {
  extended: 0,
  copy: 1,
  advanceAddress: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  addConstant: 8,
  addFixed: 9,
};
const EXTENDED = { endSequence: 1, setAddress: 2 };
const START = { address: 0, file: 1, line: 1, column: 0 };

/** They are numbered from 1. */
function readFiles(reader: Reader): string[] {
  for (let folder = reader.terminated(); folder !== "";) folder = reader.terminated();
  const files = [""];
  for (let name = reader.terminated(); name !== ""; name = reader.terminated()) {
    files.push(name);
    // Its folder, time and size.
    for (let field = 0; field < 3; field++) reader.unsigned();
  }
  return files;
}

export function readLines(table: Uint8Array): { files: string[]; rows: LineRow[] } {
  const reader = new Reader(table);
  const end = reader.fixed(4) + reader.offset;
  // The version, the header's size, and three settings that are fixed for Wasm.
  reader.offset += 9;
  const lineBase = (reader.byte() << 24) >> 24;
  const [lineRange, firstSpecial] = [reader.byte(), reader.byte()];
  const operandCounts = Array.from({ length: firstSpecial - 1 }, () => reader.byte());
  const files = readFiles(reader);
  const rows: LineRow[] = [];
  let state = { ...START };
  const addRow = (): void => void rows.push({ ...state, file: files[state.file] ?? "" });
  const stepOf = (opcode: number): number => Math.floor((opcode - firstSpecial) / lineRange);
  while (reader.offset < end) {
    const opcode = reader.byte();
    if (opcode >= firstSpecial) {
      state.address += stepOf(opcode);
      state.line += lineBase + ((opcode - firstSpecial) % lineRange);
      addRow();
    } else if (opcode === OPCODE.extended) {
      const extended = new Reader(reader.sized());
      const kind = extended.byte();
      if (kind === EXTENDED.setAddress) state.address = extended.fixed(4);
      if (kind === EXTENDED.endSequence) state = { ...START };
    } else if (opcode === OPCODE.copy) addRow();
    else if (opcode === OPCODE.advanceAddress) state.address += reader.unsigned();
    else if (opcode === OPCODE.advanceLine) state.line += reader.signed();
    else if (opcode === OPCODE.setFile) state.file = reader.unsigned();
    else if (opcode === OPCODE.setColumn) state.column = reader.unsigned();
    else if (opcode === OPCODE.addConstant) state.address += stepOf(0xff);
    else if (opcode === OPCODE.addFixed) state.address += reader.fixed(2);
    else for (let left = operandCounts[opcode - 1] ?? 0; left > 0; left--) reader.unsigned();
  }
  return { files, rows };
}
