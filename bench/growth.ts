// What ten times the input costs.
import { join } from "node:path";
import { loadProject } from "../src/compiler/project.js";
import { required } from "../src/diagnostics/diagnostic.js";
import { packageRoot } from "../src/package-root.js";
import { CONTESTANTS } from "./contestants.js";
import * as inNode from "./growing.js";
import { type Entrant, measure, type Measurement } from "./measure.js";
import { figure, ratios, table, withSpread } from "./statistics.js";

const SIZES = [5000, 50_000];
/** The pages of a module that has allocated nothing. */
const PAGES_AT_START = 2;

export async function measureGrowth(): Promise<string> {
  const project = loadProject([join(packageRoot, "bench", "growing.ts")]);
  // A ScyllaDB module would retire itself on these sizes, and so hide its pages.
  const { build, convention } = CONTESTANTS["udfc for SingleStore"];
  const rows: string[][] = [];
  for (const signature of project.signatures.filter((each) => each.kind === "scalar")) {
    const wasm = required(await build(project, signature), "a module");
    const oracle = Reflect.get(inNode, signature.name) as Entrant["oracle"];
    const entrants = SIZES.map((size): Entrant => ({
      label: signature.name,
      wasm,
      convention,
      signature,
      rows: [[size]],
      oracle,
    }));
    const [small, large] = (await measure(entrants)) as [Measurement, Measurement];
    const pages = [small, large].map((each) => each.pages - PAGES_AT_START).join(" → ");
    rows.push([
      signature.name,
      figure(large.fuel / small.fuel),
      withSpread(ratios(large.nanoseconds, small.nanoseconds)),
      pages,
    ]);
  }
  return table(
    ["Work, from 5,000 items to 50,000", "Times the fuel", "Times the time", "Pages grown"],
    rows,
  );
}
