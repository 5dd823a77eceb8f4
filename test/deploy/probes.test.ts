// The functions that `doctor --url` creates give locally what it expects of a server.
import { describe, expect, test } from "vitest";
import { probeCompiler } from "../../src/commands/doctor/probes.js";
import { loadConfiguration } from "../../src/config/index.js";
import { PROBE_PREFIX } from "../../src/targets/contract/probe.js";
import { loadTarget, TARGET_NAMES } from "../../src/targets/registry/index.js";

const ABC = ["a", "b", "c"];
/** The rows that each query passes, and its result. */
const CALLS: Record<string, Record<string, [rows: unknown[][], result: unknown]>> = {
  scylla: {
    call: [[["local"]], "local é😀"],
    work: [[["name"]], true],
    depth: [[["local"]], 500],
    gather: [[[true], [false]], true],
    parallel: [[["QUERY"], [null]], true],
    vector: [[["local"]], Float32Array.of(5, 0.5)],
  },
  singlestore: {
    call: [[["local"]], "local é😀"],
    casts: [[[new Date("1970-01-02Z"), "1.5"]], "2024-02-29"],
    vector: [[[new Float32Array(16).fill(1)]], new Float32Array(16).fill(2)],
    nested: [[[{ inner: { size: null } }, null]], [7]],
    wide: [[[ABC, ABC, ABC]], "abc"],
    rows: [[[3]], [{ size: 3 }]],
    total: [[[1], [null]], 11],
    longest: [[["a"], ["é😀"]], "é😀"],
    least: [[[[1, 5]], [[2, 5]]], 1],
  },
};

describe.each(TARGET_NAMES)("on %s", async (name) => {
  const target = await loadTarget(name);
  const compile = probeCompiler(target, await loadConfiguration());
  const firsts = target
    .probes({})
    .filter((probe, at, all) => all.findIndex((each) => each.function === probe.function) === at);

  test.each(firsts)("$function", async (probe) => {
    const options = { errorNames: false, ...probe.options };
    const compiled = await compile(probe.function, options);
    expect(compiled.signature.databaseName).toBe(PROBE_PREFIX + probe.function);
    const local = await target.host(compiled, { ...options, fuelLimit: 1e8 });
    const [rows, result] = CALLS[name]![probe.function]!;
    const part = compiled.signature.kind === "aggregate" ? local.startPart() : undefined;
    for (const row of rows) part?.add(row);
    expect(part ? part.finish() : local.call(rows[0]!)).toEqual(result);
    // Twelve calls must pass the budget of one instance, and none may need more than half of it.
    if (probe.function === "work") expect(local.statistics().fuel! / 1e8).toBeCloseTo(0.25, 0.6);
  });
});
