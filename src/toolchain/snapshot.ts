// Running a module's set-up at build time, and making the memory that it leaves the module's own.
import { runInNewContext } from "node:vm";
import { importSection, importsOf, PAGE_BYTES } from "./memory.js";
import {
  constant,
  countOf,
  entriesOf,
  joined,
  readSections,
  type Sections,
  sized,
  unsigned,
  vector,
  withEntry,
  writeSections,
} from "./sections.js";

/** The runtime's `export_set_up!` declares it. Other set-up functions have it as a prefix. */
const SET_UP_EXPORT = "udfc_set_up";
const LONGEST_SECONDS = 60;
/** Set-up has the memory below this. Its input lies above, and so is no part of the image. */
const INPUT_ADDRESS = 256 * 2 ** 20;
const OUT_OF_MEMORY = `it needs more than ${INPUT_ADDRESS / 2 ** 20} MiB of memory`;

/** A zero takes three characters of a statement, so a longer run is cheaper to fill in. */
const SHORTEST_FILLED = 48;
/** Each run costs a new instance four fuel. */
const MOST_FILLED = 128;

const HASH_SEED_BYTES = 16;

const END = 0x0b;
const MEMORY_FILL = [0xfc, 0x0b, 0x00];
const TAKES_AND_GIVES_NOTHING = [0x60, 0x00, 0x00];

export interface SnapshotOptions {
  /** The stack lies first in memory, and is left out. */
  readonly stackBytes: number;
  /** Bytes for set-up to read, which the module does not keep. */
  readonly input?: Uint8Array;
}

/** Its message says why, as a clause. */
export class SetUpFailure extends Error {}

type SetUp = (address: number, length: number) => number;

interface Run {
  readonly start: number;
  readonly end: number;
}

/** Reads the record of `failure.rs`. */
function describeTrap(instance: WebAssembly.Instance, { buffer }: WebAssembly.Memory): string {
  const record = instance.exports["udfc_failure"] as WebAssembly.Global | undefined;
  if (!record) return "it trapped";
  const [fault, , , , address, length] = new Uint32Array(buffer, Number(record.value), 6);
  if (fault === 1) return OUT_OF_MEMORY;
  return length ? Buffer.from(buffer, address, length).toString() : "it trapped";
}

/** The same source must give the same bytes, so set-up gets no clock, randomness or files. */
function sealedImports(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    const refuse = (_: number, size: number): number => {
      // The seed of a `HashMap` stays zero, as fixed as it is without WASI.
      if (name === "random_get" && size === HASH_SEED_BYTES) return 0;
      throw new SetUpFailure(`it called \`${name}\`, and nothing outside can be read in a build`);
    };
    (imports[from] ??= {})[name] = kind === "memory" ? memory : refuse;
  }
  return imports;
}

/** Gives all memory up to the address that set-up returns. */
function runSetUp(wasm: Uint8Array, names: readonly string[], input: Uint8Array): Uint8Array {
  const pages = Math.ceil((INPUT_ADDRESS + input.length) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const bytes = new Uint8Array(memory.buffer);
  bytes.set(input, INPUT_ADDRESS);
  const module = new WebAssembly.Module(new Uint8Array(wasm));
  const instance = new WebAssembly.Instance(module, sealedImports(module, memory));
  const steps = names.map((name) => instance.exports[name] as SetUp);
  const run = (): number => Math.max(...steps.map((step) => step(INPUT_ADDRESS, input.length)));
  try {
    // Only a script can be given a time limit.
    const end = runInNewContext("run()", { run }, { timeout: LONGEST_SECONDS * 1000 }) as number;
    // The heap does not know of the input, and may have grown over it.
    const inputAfter = bytes.subarray(INPUT_ADDRESS, INPUT_ADDRESS + input.length);
    if (Buffer.compare(input, inputAfter) !== 0) throw new SetUpFailure(OUT_OF_MEMORY);
    return bytes.subarray(0, end);
  } catch (cause) {
    if (cause instanceof SetUpFailure) throw cause;
    const timedOut = (cause as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw new SetUpFailure(
      timedOut ? `it did not end within ${LONGEST_SECONDS} s` : describeTrap(instance, memory),
    );
  }
}

/** The longest runs of zeros from `start` on, in the order of their addresses. */
function runsOfZeros(image: Uint8Array, from: number): Run[] {
  const runs: Run[] = [];
  for (let start = image.indexOf(0, from); start >= 0;) {
    let end = start;
    while (image[end] === 0) end++;
    if (end - start >= SHORTEST_FILLED) runs.push({ start, end });
    start = image.indexOf(0, end);
  }
  return runs
    .sort((first, second) => second.end - second.start - (first.end - first.start))
    .slice(0, MOST_FILLED)
    .sort((first, second) => first.start - second.start);
}

function segmentsAround(zeros: readonly Run[], image: Uint8Array, from: number): Uint8Array[] {
  return [from, ...zeros.map(({ end }) => end)].flatMap((start, index) => {
    const bytes = image.subarray(start, zeros[index]?.start);
    return bytes.length > 0 ? [joined([0], constant(start), [END], sized(bytes))] : [];
  });
}

/** ScyllaDB's memory is not zeroed, so a start function writes the zeros that no segment holds. */
function withFilling(sections: Sections, zeros: readonly Run[]): Sections {
  if (zeros.length === 0) return sections;
  const fills = zeros.map(({ start, end }) =>
    joined(constant(start), constant(0), constant(end - start), MEMORY_FILL),
  );
  const locals = vector([]);
  return {
    ...sections,
    type: withEntry(sections.type, TAKES_AND_GIVES_NOTHING),
    function: withEntry(sections.function, unsigned(countOf(sections.type))),
    code: withEntry(sections.code, sized(joined(locals, ...fills, [END]))),
    start: joined(unsigned(importsOf(sections).functions.length + countOf(sections.function))),
  };
}

/**
 * Takes a linked module that still imports its memory. If that exports a set-up function, the result
 * starts in the state that the function left, and no longer exports it, so the optimiser drops its code.
 */
export function snapshot(wasm: Uint8Array, { stackBytes, input }: SnapshotOptions): Uint8Array {
  const sections = readSections(wasm);
  const exports = entriesOf(sections.export, (reader) => {
    const name = reader.name();
    return { name, kind: reader.byte(), index: reader.unsigned() };
  });
  const kept = exports.filter(({ name }) => !name.startsWith(SET_UP_EXPORT));
  const steps = exports.filter((each) => !kept.includes(each)).map(({ name }) => name);
  if (steps.length === 0) return wasm;
  const image = runSetUp(wasm, steps.sort(), input ?? new Uint8Array());
  const zeros = runsOfZeros(image, stackBytes);
  const segments = segmentsAround(zeros, image, stackBytes);
  const pages = Math.ceil(image.length / PAGE_BYTES);
  const changed: Sections = {
    ...sections,
    import: importSection({ ...importsOf(sections), pages }),
    export: vector(kept.map(({ bytes }) => bytes)),
    dataCount: sections.dataCount && joined(unsigned(segments.length)),
    data: vector(segments),
  };
  return writeSections(withFilling(changed, zeros));
}
