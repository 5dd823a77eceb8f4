// Guards the figures that do not depend on the machine, against those in docs/performance.md.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { WORKLOADS } from "../bench/rows.js";
import { compileModules } from "../src/compiler/modules.js";
import { loadProject } from "../src/compiler/project.js";
import { scylla } from "../src/targets/scylla/index.js";
import { requireToolchain } from "../src/toolchain/locate.js";

const page = readFileSync(new URL("../docs/performance.md", import.meta.url), "utf8");
const costs = /<!-- costs -->([^]*?)<!-- end -->/.exec(page)![1]!;
const { version } = await requireToolchain();
/** Another release of Rust may unroll other loops. */
const SLACK = page.includes(version.replace(/ \(.*/, "")) ? 1.05 : 1.35;
const { signatures, library, sourcesOf } = loadProject([
  `${import.meta.dirname}/../bench/workloads/basics.ts`,
]);

function documented(name: string) {
  const row = costs.split("\n").find((line) => line.startsWith(`| ${name} |`))!;
  const [fuel, , bytes, , pages] = row
    .split("|")
    .slice(2)
    .map((cell) => parseFloat(cell.replaceAll(",", "")));
  return { fuel: fuel!, bytes: bytes!, pages: pages! };
}

test.each(signatures)("$name costs no more than is documented", async (signature) => {
  const modules = await compileModules(
    scylla.plan(signature, sourcesOf(signature), { errorNames: false }),
    {
      library,
    },
  );
  const local = await scylla.host({ signature, modules }, { fuelLimit: 1e8 });
  const { rows } = WORKLOADS.get(signature.name)!;
  const calls = rows.map((row) => (local.call(row), local.statistics()));
  const fuel = calls.reduce((sum, call) => sum + call.fuel!, 0) / rows.length;
  const limits = documented(signature.name);
  expect(fuel).toBeLessThanOrEqual(limits.fuel * SLACK);
  expect(modules[0]!.wasm.length).toBeLessThanOrEqual(limits.bytes * SLACK);
  expect(Math.max(...calls.map((call) => call.pages))).toBeLessThanOrEqual(limits.pages);
});
