// Every contestant on every workload.
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import pLimit from "p-limit";
import { loadProject, type Project } from "../src/compiler/project.js";
import { required } from "../src/diagnostics/diagnostic.js";
import { disassemble, printListing } from "../src/targets/wasm/listing.js";
import type { ScalarSignature } from "../src/typemap/signature.js";
import { type ContestantName, CONTESTANTS, WORKLOADS_FOLDER } from "./contestants.js";
import { type Entrant, measure, type Measurement } from "./measure.js";
import { type Workload, WORKLOADS, type WorkloadSet } from "./rows.js";

export interface Result extends Measurement {
  readonly wasmBytes: number;
  /** The WAT of a ScyllaDB statement, printed as compactly for a peer as for udfc. */
  readonly statementBytes: number;
}

export interface Heat {
  readonly name: string;
  readonly set: WorkloadSet;
  readonly results: Partial<Record<ContestantName, Result>>;
}

interface Entry extends Entrant {
  readonly contestant: ContestantName;
}

const ONLY_FOR_BASICS: readonly ContestantName[] = ["udfc without the tally", "AssemblyScript"];
const WITH_STATEMENTS: readonly ContestantName[] = ["udfc", "scylla-udf"];

async function enter(
  project: Project,
  signature: ScalarSignature,
  { set, rows }: Workload,
  contestants: readonly ContestantName[],
): Promise<Entry[]> {
  const { name, span } = signature;
  console.error(`Building ${name}`);
  const inNode = (await import(pathToFileURL(span.source.path).href)) as object;
  const oracle = Reflect.get(inNode, name) as Entrant["oracle"];
  const entries: Entry[] = [];
  for (const contestant of contestants) {
    if (set !== "basic" && ONLY_FOR_BASICS.includes(contestant)) continue;
    const { build, convention } = CONTESTANTS[contestant];
    const wasm = await build(project, signature);
    const label = `${name} on ${contestant}`;
    if (wasm) entries.push({ contestant, label, wasm, convention, signature, rows, oracle });
  }
  return entries;
}

async function statementBytesOf({ contestant, wasm }: Entry, set: WorkloadSet): Promise<number> {
  const isCompared = set === "basic" && WITH_STATEMENTS.includes(contestant);
  return isCompared ? printListing(await disassemble(wasm)).length : NaN;
}

export async function race(
  names: readonly string[],
  contestants: readonly ContestantName[],
): Promise<Heat[]> {
  const projects = readdirSync(WORKLOADS_FOLDER, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => loadProject([join(WORKLOADS_FOLDER, file)]));
  const functions = new Map(
    projects.flatMap((project) =>
      project.signatures
        .filter((signature) => signature.kind === "scalar")
        .map((signature) => [signature.name, { project, signature }]),
    ),
  );
  const fields = await pLimit(availableParallelism()).map(names, async (name) => {
    const workload = required(WORKLOADS.get(name), `rows for ${name}`);
    const { project, signature } = required(functions.get(name), `a function ${name}`);
    return {
      name,
      set: workload.set,
      entries: await enter(project, signature, workload, contestants),
    };
  });
  console.error("Racing");
  const measurements = await measure(fields.flatMap(({ entries }) => entries));
  const heats: Heat[] = [];
  for (const { name, set, entries } of fields) {
    const results: Heat["results"] = {};
    for (const entry of entries) {
      results[entry.contestant] = {
        ...required(measurements.shift(), "a measurement"),
        wasmBytes: entry.wasm.length,
        statementBytes: await statementBytesOf(entry, set),
      };
    }
    heats.push({ name, set, results });
  }
  return heats;
}
