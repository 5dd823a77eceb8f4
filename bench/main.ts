// `npm run bench` measures everything, and rewrites the figures and the chart in docs/performance.md.
// With names of workloads, as in `npm run bench -- add cosine`, it only prints the results of those.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../src/package-root.js";
import { requireToolchain } from "../src/toolchain/locate.js";
import { timeBuilds } from "./builds.js";
import { drawChart } from "./chart.js";
import { measureGrowth } from "./growth.js";
import { measureMemory } from "./memory.js";
import { race } from "./race.js";
import { printCosts, printTimes, printVerdicts, verdictsOf } from "./report.js";

const PAGE = join(packageRoot, "docs", "performance.md");

function rewritePage(sections: Readonly<Record<string, string>>): void {
  const page = readFileSync(PAGE, "utf8").replace(
    /<!-- (\w+) -->[^]*?<!-- end -->/g,
    (whole, name: string) =>
      sections[name] ? `<!-- ${name} -->\n${sections[name]}\n<!-- end -->` : whole,
  );
  writeFileSync(PAGE, page);
}

const only = process.argv.slice(2);
const heats = await race(only);
const sections = {
  times: printTimes(heats),
  costs: printCosts(heats),
  targets: printVerdicts(verdictsOf(heats)),
};
if (only.length === 0) {
  const growth = await measureGrowth();
  const memory = await measureMemory();
  const builds = await timeBuilds();
  const { version } = await requireToolchain();
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}, ${version.replace(/ \(.*/, "")}.`;
  Object.assign(sections, {
    growth,
    memory: memory.text,
    builds: builds.text,
    machine,
    targets: printVerdicts([...verdictsOf(heats), ...memory.verdicts, ...builds.verdicts]),
  });
  rewritePage(sections);
  writeFileSync(join(packageRoot, "docs", "performance.svg"), drawChart(heats));
}
console.log(Object.values(sections).join("\n\n"));
