// The pages that the examples use on ScyllaDB's local host, with one instance for all their calls.
import { join } from "node:path";
import { compileModules } from "../src/compiler/modules.js";
import { loadProject } from "../src/compiler/project.js";
import { required } from "../src/diagnostics/diagnostic.js";
import { packageRoot } from "../src/package-root.js";
import { scylla } from "../src/targets/scylla/index.js";
import type { BoundaryValue } from "../src/typemap/boundary.js";
import { EVERY_NATIVE_TYPE } from "../test/examples/natives.js";
import { figure, table } from "./statistics.js";

const CALLS = 100_000;
const DEMANDING = "bench/demanding.ts";

interface Case {
  readonly file: string;
  readonly name: string;
  readonly row: readonly BoundaryValue[];
  readonly calls: number;
}

function example(folder: string, name: string, ...row: BoundaryValue[]): Case {
  return { file: `examples/${folder}/udfs.ts`, name, row, calls: CALLS };
}

const CASES: readonly Case[] = [
  example("add", "add", 40, 2),
  example("fibonacci", "fibonacci", 90),
  example("join-with-commas", "joinWithCommas", ["one", "två", "three"]),
  example("word-count", "wordCount", "the quick brown föx"),
  example("map-keys", "mapKeys", new Map(Object.entries({ apples: 3, pears: 4 }))),
  example("swap-fields", "swapFields", { firstName: "first", lastName: "last" }),
  example("native-types", "describeNatives", ...EVERY_NATIVE_TYPE),
  example("power", "powerOf", 3, 15),
  example("edit-distance", "editDistance", "kitten", "sitting"),
  example("haversine", "haversine", 51.5, -0.1, 48.9, 2.4),
  example("split-phrase", "splitPhrase", "wasm_rocks", "_"),
  example("vectors", "normalise", Float32Array.of(3, 4, 0, 0)),
  { file: DEMANDING, name: "matchAnyPattern", row: ["a Größe", "gr\\p{L}+", "iu"], calls: 1000 },
  { file: DEMANDING, name: "makeGarbage", row: [50_000], calls: 10 },
];

async function measureCase({
  file,
  name,
  row,
  calls,
}: Case): Promise<[bytes: number, first: number, last: number]> {
  const { signatures, sourcesOf, library } = loadProject([join(packageRoot, file)]);
  const signature = required(
    signatures.find((each) => each.name === name),
    name,
  );
  // An instance that retires would take a leak with it.
  const options = { retire: false };
  const modules = await compileModules(scylla.plan(signature, sourcesOf(signature), options), {
    library,
  });
  const local = await scylla.host({ signature, modules }, options);
  local.call(row);
  const first = local.statistics().pages;
  let most = first;
  for (let call = 1; call < calls; call++) {
    local.call(row);
    most = Math.max(most, local.statistics().pages);
  }
  return [modules[0]?.wasm.length ?? NaN, first, most];
}

export async function measureMemory(): Promise<string> {
  const rows: string[][] = [];
  for (const each of CASES) {
    console.error(`Watching the memory of ${each.name}`);
    const [bytes, first, most] = await measureCase(each);
    rows.push([each.name, figure(bytes), each.calls.toLocaleString("en"), `${first}`, `${most}`]);
  }
  return table(["Function", "Wasm bytes", "Calls", "Pages in the first", "Most in any"], rows);
}
