// Modules built as for a user, under the server's limits on fuel, memory and stack.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { instantiate } from "../../src/targets/local/wasi.js";
import { Frames } from "../../src/targets/scylla/host/frames.js";
import { disassemble } from "../../src/targets/wasm/listing.js";
import { readSections, writeSections } from "../../src/toolchain/sections.js";
import { temporaryFiles } from "../deploy/support.js";
import { type Build, build } from "./build.js";
import { runNative } from "./peers/native.js";
import { type FrameSizes, type Outcome, Wasmtime } from "./peers/wasmtime.js";

const JOIN = `/** @udf */ export const commas = (words: string[]): string => words.join(",");`;
const CHURN = `/** @udf */ export function churn(turns: Int): Int {
  const long = "${"x".repeat(1000)}";
  let total = 0;
  for (let turn = 0; turn < turns; turn++) total += [long, String(turn)].join("").length;
  return total;
}`;
const TERMS = Array.from({ length: 40 }, (_, index) => `Math.sin(seed + ${index}.5)`);
/** Each keeps forty floats over its call of itself: in variables, and in an expression. */
const HOLDING = `
  function floats(seed: number): number {
    if (seed <= 1) return 1;
    ${TERMS.map((term, index) => `const v${index} = ${term};`).join(" ")}
    const inner = floats(seed - 1);
    return ${TERMS.map((_, index) => `Math.cos(v${index} * inner)`).join(" + ")};
  }
  const operands = (seed: number): number =>
    seed <= 1 ? 1 : ${TERMS.reduce((inner, term) => `${term} - (${inner})`, "operands(seed - 1)")};
  /** @udf */ export const holdFloats = (depth: Int, _: string): number => floats(depth);
  /** @udf */ export const holdOperands = (depth: Int, _: string): number => operands(depth);`;
const SOURCE = `${JOIN} ${CHURN} ${HOLDING}
  function walk(depth: number, text: string): number {
    if (depth <= 1) return 1;
    const parts = text.split(" ").map((word) => word + "!");
    return walk(depth - 1, text) + parts.filter((part) => part.length > 2).length;
  }
  const count = (depth: number): number => (depth <= 1 ? 1 : (count(depth - 1) % 1000) + count(0));
  /** @udf */ export const recurse = (depth: Int, text: string): Int => (text === "" ? count(depth) : walk(depth, text));
`;

const int = (value: number) => value.toString(16).padStart(8, "0");
const text = (value: string) => Buffer.from(value).toString("hex");
const WORDS = "the quick brown fox jumps over the lazy old dog".split(" ");
const LIST = int(WORDS.length) + WORDS.map((word) => int(word.length) + text(word)).join("");

const write = temporaryFiles();

let built: Build;
let mortal: Build;
let wasmtime: Wasmtime;
let old: Wasmtime;

beforeAll(async () => {
  [built, wasmtime] = await Promise.all([build(SOURCE, { apart: true }), Wasmtime.start("24.0.0")]);
  old = await Wasmtime.start("8.0.1");
  mortal = await build(CHURN, { apart: true, retire: false });
});
afterAll(() => [wasmtime, old].forEach((engine) => engine?.stop()));

const totalFuel = (outcomes: Outcome[]) => outcomes.reduce((sum, { fuel }) => sum + fuel!, 0);

describe("fuel", () => {
  test("joining ten words stays small and cheap", async () => {
    const [, outcome] = await wasmtime.run(await built.created("commas"), [[LIST], [LIST]]);
    expect(outcome!.fuel).toBeLessThanOrEqual(1200);
    const sections = readSections(built.compiled("commas").modules[0]!.wasm);
    expect(writeSections({ ...sections, custom: [] }).length).toBeLessThanOrEqual(2500);
  });

  test.each([
    ["commas", [WORDS], [LIST]],
    ["churn", [300], [int(300)]],
    ["recurse", [100, "a bc"], [int(100), text("a bc")]],
  ])("the local host counts that of %s as Wasmtime does", async (name, values, row) => {
    const [, real] = await wasmtime.run(await built.created(name), [row, row]);
    const local = await built.host(name, { fuelLimit: 1e8 });
    local.call(values);
    local.call(values);
    expect(local.statistics()).toEqual({ fuel: real!.fuel, pages: real!.pages });
  });

  test("without retirement, a cheap call fails once its instance has used the budget", async () => {
    const outcomes = await wasmtime.run(
      await mortal.created("churn"),
      Array(300).fill([int(1000)]),
    );
    const failed = outcomes.findIndex(({ trap }) => trap);
    expect(outcomes[failed]!.trap).toContain("all fuel consumed");
    expect(failed).toBe(Math.floor(1e8 / outcomes[1]!.fuel!));
  });

  test("with it, calls of up to half the budget succeed over twenty budgets", async () => {
    const created = await built.created("churn");
    const [probe] = await wasmtime.run(created, [[int(20_000)]]);
    const half = Math.floor((20_000 * 0.49e8) / probe!.fuel!);
    // Each large call comes after another number of small ones, so at every age of an instance.
    const turns = Array.from({ length: 30 }, (_, age) => [
      ...Array(age).fill(half >> 5),
      half,
    ]).flat();
    const outcomes = await wasmtime.run(
      created,
      turns.map((count) => [int(count)]),
    );
    expect(outcomes.filter(({ trap }) => trap)).toEqual([]);
    expect(Math.max(...outcomes.map(({ fuel }) => fuel!)) / 1e8).toBeCloseTo(0.49, 1);
    expect(totalFuel(outcomes)).toBeGreaterThan(20e8);
  });

  test("a body in Rust retires too", async () => {
    const path = join(import.meta.dirname, "distinct.rs");
    const source = `/** @udf @rust ${path} */ export declare function distinctSquares(count: Int): Int;`;
    const created = await (await build(source, { apart: true })).created("distinctSquares");
    const [probe] = await wasmtime.run(created, [[int(100_000)]]);
    const half = Math.floor((100_000 * 0.48e8) / probe!.fuel!);
    const counts = Array.from({ length: 6 }, (_, age) => [
      ...Array(age).fill(half >> 3),
      half,
    ]).flat();
    const outcomes = await wasmtime.run(
      created,
      counts.map((count) => [int(count)]),
    );
    expect(outcomes.map(({ result }) => result)).toEqual(counts.map(() => int(505)));
    expect(totalFuel(outcomes)).toBeGreaterThan(3e8);
  });

  test("another budget can be stated, and an instance still serves many calls", async () => {
    const fuel = 100_000;
    const created = await (await build(JOIN, { apart: true, limits: { fuel } })).created("commas");
    const outcomes = await wasmtime.run(created, Array(2500).fill([LIST]), fuel);
    expect(new Set(outcomes.map(({ result }) => result))).toEqual(new Set([text(WORDS.join(","))]));
    expect(totalFuel(outcomes)).toBeGreaterThan(20 * fuel);
    expect(totalFuel(outcomes) / outcomes.at(-1)!.instance!).toBeGreaterThan(fuel / 20);
  });
});

describe("memory and stack", () => {
  test("memory is flat over a million calls", async () => {
    const { wasm } = (await build(JOIN, { apart: true, retire: false })).compiled("commas")
      .modules[0]!;
    const { exports } = instantiate(new WebAssembly.Module(new Uint8Array(wasm)));
    const { commas, _scylla_malloc: allocate } = exports as Record<string, CallableFunction>;
    const memory = exports["memory"] as WebAssembly.Memory;
    const [list, view] = [Buffer.from(LIST, "hex"), new Uint8Array(memory.buffer)];
    const results = new Set();
    for (let count = 0; count < 1e6; count++) {
      const address = allocate!(list.length);
      view.set(list, address);
      results.add(commas!((BigInt(list.length) << 32n) | BigInt(address)));
    }
    expect([results.size, memory.buffer.byteLength]).toEqual([1, 2 * 65536]);
  });

  test("50 MB of garbage fits in the pages that a module starts with", async () => {
    const [outcome] = await wasmtime.run(await mortal.created("churn"), [[int(50_000)]]);
    expect(outcome).toMatchObject({ result: int(50_238_890), pages: 2 });
  });

  test("small frames reach the runtime's limit within the native stack, and large ones half of it", async () => {
    const rows = [
      [int(512), ""],
      [int(513), ""],
      [int(256), text("a bc")],
    ];
    const [deepest, tooDeep, large] = await wasmtime.run(await built.created("recurse"), rows);
    expect([deepest!.result, large!.result]).toEqual([int(512), int(256)]);
    expect(tooDeep!.trap).toContain("Maximum_call_stack_size_exceeded");
  });

  test.each([
    ["recurse", "", 512],
    ["recurse", "a bc", 180],
    ["holdFloats", "", 64],
    ["holdOperands", "", 64],
  ])("the deepest %s(%j) that passes locally passes on Wasmtime", async (name, argument, least) => {
    const local = await built.host(name);
    let depth = 512;
    const failureAt = () => {
      try {
        return void local.call([depth, argument]);
      } catch (cause) {
        return String(cause);
      }
    };
    for (let failure = failureAt(); failure; depth--, failure = failureAt())
      expect(failure).toContain("Maximum call stack size exceeded");
    expect(depth).toBeGreaterThanOrEqual(least);
    for (const engine of [wasmtime, old]) {
      const [outcome] = await engine.run(await built.created(name), [[int(depth), text(argument)]]);
      expect(outcome!.trap).toBeUndefined();
    }
  });

  async function expectFramesWithinEstimates(measure: (body: string) => Promise<FrameSizes>) {
    for (const { signature, modules } of built.all) {
      const listing = await disassemble(modules[0]!.wasm);
      const frames = new Frames(listing);
      const real = await measure((await built.created(signature.name)).body);
      for (const listed of listing.functions)
        expect(frames.bytesOf(listed)).toBeGreaterThanOrEqual(real[listed.index]!);
    }
  }

  test.runIf(process.arch === "x64")("no frame on x86-64 is larger than its estimate", async () => {
    for (const engine of [wasmtime, old])
      await expectFramesWithinEstimates((body) => engine.frameSizes(body));
  });

  test("no frame on ARM64 is larger than its estimate", async () => {
    await expectFramesWithinEstimates((body) => runNative("frames", write("module.wat", body)));
  });
});

test("Wasmtime 8, which releases up to 2025.1 embed, parses and runs the statements", async () => {
  expect(await old.run(await built.created("commas"), [[LIST]])).toMatchObject([
    { result: text(WORDS.join(",")) },
  ]);
  expect(await old.run(await built.created("recurse"), [[int(256), text("a bc")]])).toMatchObject([
    { result: int(256) },
  ]);
});
