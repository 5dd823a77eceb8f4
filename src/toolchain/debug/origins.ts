// Building a module as usual, while keeping track of where each instruction came from.
//
// Binaryen holds back some optimisations in a module with DWARF, but not in one with a source map.
// So each distinct origin is given to it as a line of a map.
import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { required } from "../../diagnostics/diagnostic.js";
import { cached } from "../cache.js";
import { type Crate, crateKey, linkCrate, SOURCE_NAME, withImage } from "../compile.js";
import { defineMemory } from "../memory.js";
import { optimiserFlags } from "../optimiser-settings.js";
import { run } from "../process.js";
import { readSections, writeSections } from "../sections.js";
import { customSections, functionsOf } from "./code.js";
import { readDebugInfo } from "./dwarf.js";
import type { Place } from "./lines.js";

/** One level of the calls that led to an instruction. */
export type Step =
  | { readonly kind: "generated"; readonly line: number; readonly column: number }
  | { readonly kind: "runtime"; readonly symbol: string };

export interface TracedModule {
  readonly wasm: Uint8Array;
  /** For each instruction of each function, the inlined calls that it lies in, outermost first. */
  readonly steps: readonly (readonly (readonly Step[])[])[];
}

interface Origin {
  /** The function that rustc put it in. */
  readonly owner: string;
  readonly steps: readonly Step[];
}

const DEBUG_FLAGS = ["-Cdebuginfo=line-tables-only", "-Cstrip=none"];

/** For each instruction of each function. */
function readOrigins(linked: Uint8Array): Origin[][] {
  const sections = readSections(linked);
  const { rows, calls } = readDebugInfo(customSections(sections));
  const size = sections.code?.length ?? 0;
  const places = new Map<number, Place>(rows.map((row) => [row.address, row]));
  const callsAt = Array.from({ length: size }, (): Place[] => []);
  for (const { start, end, place } of calls)
    for (let address = start; address < Math.min(end, size); address++)
      callsAt[address]?.push(place);
  return functionsOf(sections).map(({ name, offsets }) => {
    let [place, earlier]: [Place | undefined, Step[]] = [undefined, []];
    return offsets.map((offset) => {
      place = places.get(offset) ?? place;
      const steps = [...(callsAt[offset] ?? []), ...(place ? [place] : [])]
        .filter(({ file, line }) => file === SOURCE_NAME && line > 0)
        .map(({ line, column }): Step => ({ kind: "generated", line, column }));
      // Code that belongs to no one line goes with what came before it.
      if (steps.length > 0 && (place?.line !== 0 || steps.length >= earlier.length))
        earlier = steps;
      return { owner: name, steps: earlier };
    });
  });
}

/** Each function of the runtime is one step, and generated code starts where it first has a line. */
function completed(origins: readonly Origin[]): Origin[] {
  const first = origins.find(({ steps }) => steps.length > 0)?.steps.slice(0, 1);
  return origins.map(({ owner, steps }) => ({
    owner,
    steps: steps.length > 0 ? steps : (first ?? [{ kind: "runtime", symbol: owner }]),
  }));
}

/** The offset in the file of each instruction of each function. */
function fileOffsets(wasm: Uint8Array): { name: string; offsets: number[] }[] {
  const sections = readSections(wasm);
  const start = required(sections.code, "code").byteOffset - wasm.byteOffset;
  return functionsOf(sections).map(({ name, offsets }) => ({
    name,
    offsets: offsets.map((offset) => start + offset),
  }));
}

async function optimiseWithMap(
  directory: string,
  wasm: Uint8Array,
  segments: SourceMapSegment[],
  simd: boolean,
): Promise<{ wasm: Uint8Array; lines: Map<number, number | undefined> }> {
  const map = { version: 3, sources: ["origins"], names: [], mappings: encode([segments]) };
  await writeFile(join(directory, "given.wasm"), wasm);
  await writeFile(join(directory, "given.map"), JSON.stringify(map));
  const program = createRequire(import.meta.url).resolve("binaryen/bin/wasm-opt");
  const files = ["given.wasm", "-ism", "given.map", "-o", "made.wasm", "-osm", "made.map"];
  await run(process.execPath, [program, ...optimiserFlags(simd), "-g", ...files], { directory });
  const made = JSON.parse(await readFile(join(directory, "made.map"), "utf8")) as typeof map;
  return {
    wasm: new Uint8Array(await readFile(join(directory, "made.wasm"))),
    lines: new Map(decode(made.mappings)[0]?.map(([offset, , line]) => [offset, line])),
  };
}

async function trace(crate: Crate, directory: string): Promise<TracedModule> {
  const linked = await linkCrate(crate, directory, DEBUG_FLAGS);
  const before = readOrigins(linked).map(completed);
  const sections = readSections(withImage(linked, crate));
  const names = sections.custom.filter((content) =>
    customSections({ custom: [content] }).has("name"),
  );
  const given = writeSections({ ...sections, custom: names });
  const origins: Origin[] = [];
  const segments = fileOffsets(given).flatMap(({ offsets }, index) =>
    offsets.flatMap((offset, position): SourceMapSegment[] => {
      const origin = before[index]?.[position];
      return [origin ? [offset, 0, origins.push(origin) - 1, 0] : [offset]];
    }),
  );
  const { wasm, lines } = await optimiseWithMap(directory, given, segments, crate.simd ?? false);
  const steps = fileOffsets(wasm).map(({ name, offsets }) => {
    let [own, current]: [readonly Step[], readonly Step[]] = [[], []];
    return offsets.map((offset) => {
      const origin = origins[lines.get(offset) ?? -1];
      if (origin?.owner === name) own = current = origin.steps;
      // Binaryen has inlined it, most likely for the call that the code before it was preparing.
      else if (origin) current = [...own, ...origin.steps];
      return current;
    });
  });
  return { wasm: defineMemory(wasm), steps };
}

export async function compileTraced(crate: Crate): Promise<TracedModule> {
  const entry = await cached("traced", crateKey(crate), async (directory) => {
    const { wasm, steps } = await trace(crate, directory);
    await writeFile(join(directory, "module.wasm"), wasm);
    await writeFile(join(directory, "steps.json"), JSON.stringify(steps));
  });
  return {
    wasm: new Uint8Array(await readFile(join(entry, "module.wasm"))),
    steps: JSON.parse(await readFile(join(entry, "steps.json"), "utf8")) as TracedModule["steps"],
  };
}
