import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileModules } from "../../src/compiler/modules.js";
import { loadProject } from "../../src/compiler/project.js";
import { packageRoot } from "../../src/package-root.js";
import { scylla } from "../../src/targets/scylla/index.js";
import { buildFile } from "../rust-bodies/build.js";

const pathOf = (name: string) => join(packageRoot, "examples", name, "udfs.ts");

const project = loadProject([pathOf("sentiment")]);
const [signature] = project.signatures;
const plans = scylla.plan(signature, project.sourcesOf(signature), {});
const compiled = { signature, modules: await compileModules(plans, { library: project.library }) };
const host = () => scylla.host(compiled, { fuelLimit: scylla.limits({}).fuel });

test("gives the published scores, and fits ScyllaDB's default limits", async () => {
  const local = await host();
  const [scores] = local.call(["The movie was great"]);
  expect(scores.compound).toBeCloseTo(0.62489332693894, 13);
  expect(scores.positive).toBeCloseTo(0.57746478873239, 13);
  expect(local.statistics().fuel).toBeLessThanOrEqual(300_000);
  expect(local.statistics().pages).toBeLessThanOrEqual(15);
  const { statements } = await scylla.emit([compiled], {});
  expect(statements.at(-1).text.length).toBeLessThanOrEqual(1_000_000);

  const long = "The plot was not very good, but the cast is GREAT and we left happy! ".repeat(900);
  expect((await host()).call([long])[0].compound).toBeGreaterThan(0.99);
});

const WORDS =
  `the movie food was is a of and it I café no good bad GREAT terrible love hate LOL funny sad
  flawed kind sort least at but BUT never so this without doubt not isn't cannot very VERY hardly
  extremely kinda bomb yeah right :) :-( <3 :D 😀 😡 💔 👍🏽 good, (bad) "nice" worst!!! why?? ok. …`.split(
    /\s+/,
  );

test("agrees with the Rust crate on a thousand sentences", async () => {
  // These options share the build of the crate's own test.
  const { sentimentable } = await buildFile(pathOf("sentiment-rust"), "scylla", { simd: true });
  const local = await scylla.host(compiled, {});
  const sentence = fc.array(fc.constantFrom(...WORDS), { maxLength: 14, size: "max" });
  for (const words of fc.sample(sentence, { seed: 1, numRuns: 1000 })) {
    const text = words.join(" ");
    // The crate adds boosters in the order of a hash table, which moves the last bits.
    const scores = Object.entries(sentimentable(text)[0]).map(([name, value]) => [
      name,
      expect.closeTo(value, 12),
    ]);
    expect(local.call([text])[0], text).toEqual(Object.fromEntries(scores));
  }
});
