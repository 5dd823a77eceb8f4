// What a build writes and warns of. None of this needs Rust, so a tiny module stands for each body.
import loadWabt from "wabt";
import { describe, expect, test } from "vitest";
import { scylla } from "../../src/targets/scylla/index.js";
import { routinesOf } from "../../src/targets/scylla/routines.js";
import { load } from "./build.js";
import { readScript } from "./peers/script.js";
import type { ScyllaOptions } from "../../src/targets/scylla/options.js";

const wabt = await loadWabt();
const failures = { faults: [], sites: [] };

function emit(source: string, options: ScyllaOptions = {}, wat = "(module (memory 2))") {
  const wasm = wabt.parseWat("", wat).toBinary({ write_debug_names: true }).buffer;
  const functions = load(source).signatures.map((signature) => ({
    signature,
    modules: routinesOf(signature).map(({ name }) => ({ name, wasm, failures })),
  }));
  return scylla.emit(functions, options);
}

async function scriptOf(source: string, options?: ScyllaOptions) {
  const script = (await emit(source, options)).files.get("udfs.cql") as string;
  return script
    .replace(/\nAS '[^']*'/g, " AS ...")
    .replace(/\n(?!\n)/g, " ")
    .split("\n")
    .map((line) => line.trim())
    .slice(1);
}

const NOTHING = "/** @udf */ export const nothing = (): Int => 0;";

describe("statements", () => {
  test("types come first, each after those it uses, and frozen where CQL needs it", async () => {
    const script = await scriptOf(
      `interface Point { x: number }
       interface Route { start: Point; stops: Point[]; tags: Frozen<Set<string>>; span: [Int, Int[]] }
       /** @udf */ export const lastStop = (route: Frozen<Route>, byName: Map<string, Int[]>): Point => route.start;
       /** @udf */ export const select = (from: Frozen<Point[]> | null): [Point, Vector<3>] | null => null;`,
      { schema: `my "space"` },
    );
    expect(script).toEqual([
      `CREATE TYPE IF NOT EXISTS "my ""space"""."point" ("x" double);`,
      `CREATE TYPE IF NOT EXISTS "my ""space"""."route" ("start" frozen<"point">, "stops" list<frozen<"point">>, "tags" frozen<set<text>>, "span" frozen<tuple<int, frozen<list<int>>>>);`,
      `CREATE OR REPLACE FUNCTION "my ""space"""."last_stop" ("route" "route", "by_name" map<text, frozen<list<int>>>) RETURNS NULL ON NULL INPUT RETURNS "point" LANGUAGE wasm AS ...;`,
      `CREATE OR REPLACE FUNCTION "my ""space"""."select" ("from" frozen<list<frozen<"point">>>) CALLED ON NULL INPUT RETURNS tuple<frozen<"point">, vector<float, 3>> LANGUAGE wasm AS ...;`,
    ]);
  });

  test("an aggregate has no INITCOND, is called on NULL, and is dropped before its parts change", async () => {
    const script = await scriptOf(`/** @aggregate */
      export const gather: Aggregate<Int[], [state: Int]> = { init: () => [], step: (all, one) => [...all, one], merge: (a, b) => [...a, ...b] };`);
    const tail = (result: string) => `CALLED ON NULL INPUT RETURNS ${result} LANGUAGE wasm AS ...;`;
    expect(script).toEqual([
      `DROP AGGREGATE IF EXISTS "gather" (int);`,
      `CREATE OR REPLACE FUNCTION "gather_step" ("state_" frozen<list<int>>, "state" int) ${tail("frozen<list<int>>")}`,
      `CREATE OR REPLACE FUNCTION "gather_merge" ("state_" frozen<list<int>>, "other" frozen<list<int>>) ${tail("frozen<list<int>>")}`,
      `CREATE OR REPLACE FUNCTION "gather_finish" ("state_" frozen<list<int>>) ${tail("list<int>")}`,
      `CREATE AGGREGATE "gather" (int) SFUNC "gather_step" STYPE frozen<list<int>> REDUCEFUNC "gather_merge" FINALFUNC "gather_finish";`,
    ]);
  });

  test("a table function returns a list of its row type", async () => {
    const script = await scriptOf(`interface Word { text: string }
      /** @udf */ export const words = (text: string): Table<Word> => [{ text }];`);
    expect(script[1]).toContain(`RETURNS list<frozen<"word">>`);
  });

  test("the body has no names or comments, and survives quoting", async () => {
    const data = String.raw`it's $$ '' ;; (;a;) \22 \5c\0a`;
    const wat = `(module (memory 1) (func $named (result f64) (block (f64.const 1.5) (return)) (f64.const nan:0x1)) (data (i32.const 0) "${data}"))`;
    const { files, statements } = await emit(NOTHING, {}, wat);
    const { body } = readScript(files.get("udfs.cql") as string).functions.get("nothing")!;
    const binary = (text: string) => wabt.parseWat("", text).toBinary({}).buffer;
    expect(binary(body)).toEqual(binary(wat));
    expect(body.slice(body.indexOf("(module")).replace(data, "")).not.toMatch(/;|\$| {2}/);
    expect([statements[0]!.body, files.get("nothing.wat")]).toEqual([body, `${body}\n`]);
  });

  test.each([
    ["5.2", "xwasm"],
    ["5.2.19", "xwasm"],
    ["2023.1", "xwasm"],
    ["5.4", "wasm"],
    ["2024.1.3", "wasm"],
    ["2026.2", "wasm"],
  ])("release %s names the language %s", async (scyllaVersion, language) => {
    expect((await scriptOf(NOTHING, { scyllaVersion }))[0]).toContain(`LANGUAGE ${language} `);
  });

  test.each([
    [15, {}, []],
    [16, {}, ["U0323"]],
    [33, {}, ["U0322", "U0323"]],
    [33, { memoryBytes: 2 ** 23, cacheBytes: 2 ** 22 }, []],
  ])(
    "a module of %d pages under the limits %j gets the warnings %j",
    async (pages, limits, codes) => {
      const { warnings } = await emit(NOTHING, { limits }, `(module (memory ${pages}))`);
      expect(warnings.map(({ code }) => code)).toEqual(codes);
    },
  );

  test("a statement too large for cqlsh gets a warning", async () => {
    const { warnings } = await emit(
      NOTHING,
      {},
      `(module (memory 9) (data (i32.const 0) "${"\\01".repeat(400_000)}"))`,
    );
    expect(warnings.map(({ code }) => code)).toEqual(["U0326"]);
  });
});

describe("what ScyllaDB would refuse", () => {
  const { signatures } = load(`
    /** @udf */ export const counters = (values: Counter[]): Int => 0;
    /** @udf */ export const durations = (values: Set<[Int, Duration]>): Int => 0;
    /** @udf */ export const durationValues = (values: Map<Int, Duration>, one: Counter): Int => 0;
    /** @udf */ export const long = (values: Vector<16001>): Int => 0;
    /** @udf */ export const short = (values: Vector<3>): Int => 0;
    /** @udf */ export const memory = (): Int => 0;
    /** @udf */ export const max = (): Int => 0;
    /** @udf */ export const holes = (): Map<Int, Int | null> => new Map();
    /** @udf @remote */ export const far = async (): Promise<Int> => 0;
    /** @aggregate */ export const total: Aggregate<Int, [value: Int]> = { init: () => 0, step: (sum, value) => sum + value };
    /** @udf */ export const totalStep = (): Int => 0;`);

  test.each<[string, ScyllaOptions, string[]]>([
    ["counters", {}, ["U0302"]],
    ["durations", {}, ["U0303"]],
    ["durationValues", {}, []],
    ["long", {}, ["U0304"]],
    ["short", { scyllaVersion: "2025.1" }, ["U0305"]],
    ["short", { scyllaVersion: "2025.2" }, []],
    ["short", { scyllaVersion: "5.1" }, ["U0301"]],
    ["short", { scyllaVersion: "latest" }, ["U0301"]],
    ["short", { limits: { cacheBytes: 2 ** 22 } }, ["U0324"]],
    ["memory", {}, ["U0307"]],
    ["max", {}, ["U0321"]],
    ["holes", {}, ["U0320"]],
    ["far", {}, ["U0309"]],
    ["total totalStep", {}, ["U0308"]],
  ])("%s with %j gives %j", (names, options, codes) => {
    const chosen = signatures.filter(({ name }) => names.split(" ").includes(name));
    expect(scylla.check(chosen, options).map(({ code }) => code)).toEqual(codes);
  });
});
