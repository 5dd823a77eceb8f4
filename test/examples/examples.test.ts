// Every example, compiled as a user would compile it, against known answers.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { packageRoot } from "../../src/package-root.js";
import { compileUdfs } from "../../src/testing.js";
import { EVERY_NATIVE_TYPE } from "./natives.js";
import { expectWholeThroughCqlsh } from "../scylla/peers/cqlsh.js";

const EXAMPLES = {
  add: await import("../../examples/add/udfs.js"),
  "distinct-count": await import("../../examples/distinct-count/udfs.js"),
  "edit-distance": await import("../../examples/edit-distance/udfs.js"),
  fibonacci: await import("../../examples/fibonacci/udfs.js"),
  haversine: await import("../../examples/haversine/udfs.js"),
  "join-with-commas": await import("../../examples/join-with-commas/udfs.js"),
  "map-keys": await import("../../examples/map-keys/udfs.js"),
  "native-types": await import("../../examples/native-types/udfs.js"),
  power: await import("../../examples/power/udfs.js"),
  "split-phrase": await import("../../examples/split-phrase/udfs.js"),
  statistics: await import("../../examples/statistics/udfs.js"),
  "swap-fields": await import("../../examples/swap-fields/udfs.js"),
  "top-n": await import("../../examples/top-n/udfs.js"),
  vectors: await import("../../examples/vectors/udfs.js"),
  "word-count": await import("../../examples/word-count/udfs.js"),
};

const pathOf = (name: string) => join(packageRoot, "examples", name, "udfs.ts");
const rowsOf = <Value>(values: Value[]) => values.map((value): [Value] => [value]);

describe.each(["scylla", "singlestore"] as const)("on %s", (target) => {
  const example = <Name extends keyof typeof EXAMPLES>(name: Name) =>
    compileUdfs<(typeof EXAMPLES)[Name]>(pathOf(name), { target });

  test("all build together, and start within 15 pages", async () => {
    const { functions, warnings, files, statements } = await compile({
      files: Object.keys(EXAMPLES).map(pathOf),
      target,
    });
    // SingleStore warns of the 21 parameters of one example, and that some kinds cannot take NULL.
    expect(warnings.map(({ code }) => code)).toEqual(target === "scylla" ? [] : ["U0372", "U0360"]);
    if (target === "scylla") await expectWholeThroughCqlsh({ files, statements });
    const modules = functions.flatMap((each) => each.modules);
    expect(modules.filter(({ pages }) => pages > 15)).toEqual([]);
    const [join] = functions.find(({ name }) => name === "joinWithCommas")!.modules;
    expect(join!.bytes).toBeLessThanOrEqual(4000);
    expect(join!.pages).toBeLessThanOrEqual(4);
  });

  test("add", async () => {
    const { add } = await example("add");
    expect([add(40, 2), add(null, 2)]).toEqual([42, null]);
    expect(() => add(2 ** 31 - 1, 1)).toThrow(/Int|int/);
  });

  test("fibonacci", async () => {
    const { fibonacci } = await example("fibonacci");
    expect([0, 10, 92].map((n) => fibonacci(n))).toEqual([0n, 55n, 7540113804746346429n]);
    expect(() => fibonacci(93)).toThrow(/RangeError|TypeError/);
    expect(() => fibonacci(-1)).toThrow("must not be negative");
  });

  test("join with commas", async () => {
    const { joinWithCommas } = await example("join-with-commas");
    expect([joinWithCommas(["a", "é", "😀"]), joinWithCommas([])]).toEqual(["a,é,😀", ""]);
  });

  test("word count", async () => {
    const { wordCount } = await example("word-count");
    expect([wordCount(" the quick  fox"), wordCount("")]).toEqual([3, 0]);
  });

  test("keys of a map", async () => {
    const { mapKeys } = await example("map-keys");
    expect(mapKeys(new Map(Object.entries({ apples: 3, pears: 4 })))).toEqual(["apples", "pears"]);
  });

  test("swap fields", async () => {
    const { swapFields } = await example("swap-fields");
    expect(swapFields({ firstName: "a", lastName: "b" })).toEqual({
      firstName: "b",
      lastName: "a",
    });
  });

  test("every native type", async () => {
    const inNode = EXAMPLES["native-types"].describeNatives;
    const { describeNatives } = await example("native-types");
    expect(describeNatives(...EVERY_NATIVE_TYPE)).toEqual(inNode(...EVERY_NATIVE_TYPE));
  });

  test("integer power", async () => {
    const { powerOf } = await example("power");
    expect([powerOf(2, 30), powerOf(-3, 3), powerOf(0, 0)]).toEqual([2 ** 30, -27, 1]);
    expect(() => powerOf(2, 31)).toThrow(/Int|int/);
  });

  test("edit distance", async () => {
    const { editDistance } = await example("edit-distance");
    expect([editDistance("kitten", "sitting"), editDistance("", "né")]).toEqual([3, 2]);
  });

  test("haversine distance", async () => {
    const { haversine } = await example("haversine");
    expect(haversine(0, 0, 0, 180)).toBeCloseTo(Math.PI * 6371.0088, 8);
    expect(haversine(51.5074, -0.1278, 48.8566, 2.3522)).toBeCloseTo(343.56, 1);
  });

  test("split a phrase", async () => {
    const { splitPhrase } = await example("split-phrase");
    expect(splitPhrase("wasm_rocks_", "_")).toEqual([
      { part: "wasm", offset: 0 },
      { part: "rocks", offset: 5 },
      { part: "", offset: 11 },
    ]);
  });

  test("mean and variance", async () => {
    const { mean, sampleVariance } = await example("statistics");
    const rows = rowsOf([4, 7, 13, 16].map((value) => 1e9 + value));
    expect([mean(rows), mean([])]).toEqual([1e9 + 10, null]);
    expect(sampleVariance(rows)).toBeCloseTo(30, 5);
    expect(sampleVariance([[1]])).toBeNull();
  });

  test("top N", async () => {
    const { topN } = await example("top-n");
    expect(topN([5, 9, 1, 9, 7, 3].map((value) => [value, 3]))).toEqual([9, 9, 7]);
    expect(topN([])).toEqual([]);
  });

  test("distinct count", async () => {
    const { distinctCount } = await example("distinct-count");
    const { init, step, finish } = EXAMPLES["distinct-count"].distinctCount;
    const texts = Array.from({ length: 10_000 }, (_, index) => `user ${index % 5000}`);
    const estimate = distinctCount(rowsOf(texts));
    expect(estimate).toBe(finish!(texts.reduce((state, text) => step(state, text), init())));
    expect(Math.abs(Number(estimate) - 5000)).toBeLessThan(500);
    expect(distinctCount(rowsOf(["a", "b", "a"]))).toBe(2n);
  });

  test("vectors", async () => {
    const { vectorDot, cosineSimilarity, normalise, quantise } = await example("vectors");
    const [left, right] = [Float32Array.of(3, 4, 0, 0), Float32Array.of(0, 2, 0, 0)];
    expect(vectorDot(left, right)).toBe(8);
    expect(cosineSimilarity(left, right)).toBe(0.8);
    expect(cosineSimilarity(left, new Float32Array(4))).toBeNull();
    expect(normalise(left)).toEqual(Float32Array.of(0.6, 0.8, 0, 0));
    expect(quantise(Float32Array.of(-2, -0.25, 0.5, 1))).toEqual(Int8Array.of(-127, -32, 64, 127));
  });
});
