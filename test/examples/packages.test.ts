// A few of the calls behind docs/packages.md.
import { expect, test } from "vitest";
import { CALLS } from "../../bench/packages/calls.js";
import { tryCall } from "../../bench/packages/trial.js";
import { scylla } from "../../src/targets/scylla/index.js";
import { singlestore } from "../../src/targets/singlestore/index.js";

test.each([
  { name: "fastest-levenshtein", target: scylla, isGeneral: false },
  { name: "vader-sentiment", target: singlestore, isGeneral: false },
  { name: "semver", target: scylla, isGeneral: true },
])("$name gives Node's answers", async ({ name, target, isGeneral }) => {
  const figures = await tryCall(
    CALLS.find((call) => call.name === name),
    target,
  );
  expect(figures).toMatchObject({ isGeneral, refusals: [] });
  if (target === scylla) expect(figures.pages).toBeLessThanOrEqual(15);
});
