// Measures, and rewrites the figures and the chart in docs/performance.md.
//
//     npm run bench                        all of it
//     npm run bench -- workloads builds    only those parts
//     npm run bench -- --try slug tuned    prints workloads or sets beside `scylla-udf`, and writes nothing
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { packageRoot } from "../src/package-root.js";
import { requireToolchain } from "../src/toolchain/locate.js";
import { timeBuilds } from "./builds.js";
import { drawChart } from "./chart.js";
import { type ContestantName, CONTESTANTS } from "./contestants.js";
import { measureGrowth } from "./growth.js";
import { measureMemory } from "./memory.js";
import { type Heat, race } from "./race.js";
import { ON_SCYLLA, printCosts, printRatios, printSummary, printTimes } from "./report.js";
import { WORKLOADS, type WorkloadSet } from "./rows.js";

type Sections = Readonly<Record<string, string>>;

const PAGE = join(packageRoot, "docs", "performance.md");

function rewritePage(sections: Sections): void {
  const page = readFileSync(PAGE, "utf8").replace(
    /<!-- (\w+) -->[^]*?<!-- end -->/g,
    (whole, name: string) =>
      sections[name] ? `<!-- ${name} -->\n${sections[name]}\n<!-- end -->` : whole,
  );
  writeFileSync(PAGE, page);
}

async function measureWorkloads(): Promise<Sections> {
  const heats = await race([...WORKLOADS.keys()], Object.keys(CONTESTANTS) as ContestantName[]);
  const of = (set: WorkloadSet): Heat[] => heats.filter((heat) => heat.set === set);
  writeFileSync(join(packageRoot, "docs", "performance.svg"), drawChart(of("untuned")));
  const { version } = await requireToolchain();
  return {
    machine: `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}, ${version.replace(/ \(.*/, "")}.`,
    summary: printSummary(heats),
    untuned: printRatios(of("untuned")),
    tuned: printRatios(of("tuned")),
    times: printTimes(of("basic")),
    costs: printCosts(of("basic")),
  };
}

const PARTS = new Map<string, () => Promise<Sections>>([
  ["workloads", measureWorkloads],
  ["growth", async () => ({ growth: await measureGrowth() })],
  ["memory", async () => ({ memory: await measureMemory() })],
  ["builds", async () => ({ builds: await timeBuilds() })],
]);

async function tryWorkloads(wanted: readonly string[]): Promise<void> {
  const names = wanted.flatMap((word) => {
    const inSet = [...WORKLOADS].filter(([, { set }]) => set === word).map(([name]) => name);
    return inSet.length > 0 ? inSet : [word];
  });
  const heats = await race(names, ON_SCYLLA);
  console.log(`${printRatios(heats)}\n\n${printSummary(heats)}`);
}

async function measureParts(names: readonly string[]): Promise<void> {
  for (const name of names) {
    const measurePart = PARTS.get(name);
    if (!measurePart) throw new Error(`${name} is none of ${[...PARTS.keys()].join(", ")}`);
    const sections = await measurePart();
    rewritePage(sections);
    console.log(Object.values(sections).join("\n\n"));
  }
}

const { values, positionals } = parseArgs({
  options: { try: { type: "boolean" } },
  allowPositionals: true,
});
if (values.try) await tryWorkloads(positionals);
else await measureParts(positionals.length > 0 ? positionals : [...PARTS.keys()]);
