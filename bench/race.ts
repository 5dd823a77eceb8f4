// Every contestant on every workload.
import { join } from "node:path";
import { loadProject } from "../src/compiler/project.js";
import { packageRoot } from "../src/package-root.js";
import { disassemble, printListing } from "../src/targets/wasm/listing.js";
import type { ScalarSignature } from "../src/typemap/signature.js";
import { type ContestantName, CONTESTANTS } from "./contestants.js";
import { type Entrant, measure, type Measurement } from "./measure.js";
import { type Workload, WORKLOADS } from "./rows.js";
import * as inNode from "./workloads.js";

export interface Result extends Measurement {
  readonly wasmBytes: number;
  /** The WAT of a ScyllaDB statement, printed as compactly for a peer as for udfc. */
  readonly statementBytes: number;
}

export interface Heat {
  readonly name: string;
  readonly kind: Workload["kind"];
  readonly results: Partial<Record<ContestantName, Result>>;
}

const FOR_SCYLLA: readonly string[] = ["udfc", "scylla-udf", "AssemblyScript"];

export const WORKLOADS_PATH = join(packageRoot, "bench", "workloads.ts");

export function entrantOf(
  signature: ScalarSignature,
  contestant: ContestantName,
  wasm: Uint8Array,
  rows: Workload["rows"],
): Entrant {
  const oracle = Reflect.get(inNode, signature.name) as Entrant["oracle"];
  return {
    label: `${signature.name} on ${contestant}`,
    wasm,
    convention: CONTESTANTS[contestant].convention,
    signature,
    rows,
    oracle,
  };
}

/** With `only`, just the workloads that it names. */
export async function race(only: readonly string[]): Promise<Heat[]> {
  const project = loadProject([WORKLOADS_PATH]);
  const heats: Heat[] = [];
  for (const signature of project.signatures) {
    const { name } = signature;
    const workload = WORKLOADS[name];
    if (!workload || signature.kind !== "scalar" || (only.length > 0 && !only.includes(name)))
      continue;
    console.error(`Racing ${name}`);
    const built: [ContestantName, Uint8Array][] = [];
    for (const contestant of Object.keys(CONTESTANTS) as ContestantName[]) {
      const wasm = await CONTESTANTS[contestant].build(project, signature);
      if (wasm) built.push([contestant, wasm]);
    }
    const measurements = await measure(
      built.map(([contestant, wasm]) => entrantOf(signature, contestant, wasm, workload.rows)),
    );
    const results: Heat["results"] = {};
    for (const [index, [contestant, wasm]] of built.entries()) {
      const statementBytes = FOR_SCYLLA.includes(contestant)
        ? printListing(await disassemble(wasm)).length
        : NaN;
      results[contestant] = {
        ...(measurements[index] as Measurement),
        wasmBytes: wasm.length,
        statementBytes,
      };
    }
    heats.push({ name, kind: workload.kind, results });
  }
  return heats;
}
