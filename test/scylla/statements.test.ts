// What a build writes and warns of. None of this needs Rust, so a tiny module stands for each body.
import loadWabt from "wabt";
import { describe, expect, test } from "vitest";
import { scylla } from "../../src/targets/scylla/index.js";
import { routinesOf } from "../../src/targets/scylla/routines.js";
import { load } from "./build.js";
import { expectWholeThroughCqlsh } from "./peers/cqlsh.js";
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
      `CREATE OR REPLACE FUNCTION "my ""space"""."select" ("from_" frozen<list<frozen<"point">>>) CALLED ON NULL INPUT RETURNS tuple<frozen<"point">, vector<float, 3>> LANGUAGE wasm AS ...;`,
    ]);
  });

  test("an aggregate has no INITCOND, is called on NULL, and is dropped before its parts change", async () => {
    const script = await scriptOf(`/** @aggregate */
      export const gather: Aggregate<Int[], [state: Int]> = { init: () => [], step: (all, one) => [...all, one], merge: (a, b) => [...a, ...b] };`);
    const state = "tuple<frozen<list<int>>>";
    const tail = (result: string) => `CALLED ON NULL INPUT RETURNS ${result} LANGUAGE wasm AS ...;`;
    expect(script).toEqual([
      `DROP AGGREGATE IF EXISTS "gather" (int);`,
      `DROP FUNCTION IF EXISTS "gather_step" (frozen<list<int>>, int);`,
      `DROP FUNCTION IF EXISTS "gather_merge" (frozen<list<int>>, frozen<list<int>>);`,
      `DROP FUNCTION IF EXISTS "gather_finish" (frozen<list<int>>);`,
      `CREATE OR REPLACE FUNCTION "gather_step" ("state_" ${state}, "state" int) ${tail(state)}`,
      `CREATE OR REPLACE FUNCTION "gather_merge" ("state_" ${state}, "other" ${state}) ${tail(state)}`,
      `CREATE OR REPLACE FUNCTION "gather_finish" ("state_" ${state}) ${tail("list<int>")}`,
      `CREATE AGGREGATE "gather" (int) SFUNC "gather_step" STYPE ${state} REDUCEFUNC "gather_merge" FINALFUNC "gather_finish";`,
    ]);
  });

  test.each([
    ["{ sum: number }", `tuple<frozen<"total_state">>`],
    ["Frozen<Map<string, Int>>", "tuple<frozen<map<text, int>>>"],
    ["Int | null", "tuple<int>"],
    ["[Int, Int[]]", "tuple<int, frozen<list<int>>>"],
    ["Uint8Array", "blob"],
  ])("the state %s is stored as %s, which a schema dump restores", async (state, stored) => {
    const script = await scriptOf(`/** @aggregate */
      export const total: Aggregate<${state}, [value: Int], Int> = { init: () => { throw 0; }, step: (s) => s, finish: () => 0 };`);
    expect(script.at(-1)).toContain(` STYPE ${stored} FINALFUNC`);
  });

  test("no parameter needs quotes, which a schema dump leaves out", async () => {
    const [statement] = await scriptOf(`/** @udf */
      export const span = (from: Int, from_: Int, to: Int, _rest: Int, größe: Int, key: Int): Int => 0;`);
    expect(statement).toContain(
      `("from__" int, "from_" int, "to_" int, "argument4" int, "argument5" int, "key" int)`,
    );
  });

  test("an aggregate takes a counter as the bigint that a parallel query looks for", async () => {
    const source = `/** @aggregate */ export const total: Aggregate<bigint, [hits: Counter | null]> =
      { init: () => 0n, step: (sum, hits) => sum + (hits ?? 0n), merge: (a, b) => a + b };`;
    const script = await scriptOf(source);
    expect(script.filter((line) => line.includes("counter"))).toEqual([
      `DROP AGGREGATE IF EXISTS "total" (counter);`,
      `DROP FUNCTION IF EXISTS "total_step" (bigint, counter);`,
    ]);
    expect(script.at(-1)).toMatch(/^CREATE AGGREGATE "total" \(bigint\).* REDUCEFUNC/);
    expect((await scriptOf(source, { parallel: false })).at(-1)).not.toContain("REDUCEFUNC");
  });

  test("an aggregate over text gets a copy that a parallel query finds for an ascii column", async () => {
    const script =
      await scriptOf(`/** @aggregate */ export const size: Aggregate<Int, [text: string]> =
      { init: () => 0, step: (sum, text) => sum + text.length, merge: (a, b) => a + b };`);
    expect(
      script
        .filter((line) => line.includes("ascii"))
        .map((line) => line.split(/ CALLED| SFUNC/)[0]),
    ).toEqual([
      `DROP AGGREGATE IF EXISTS "size" (ascii);`,
      `CREATE OR REPLACE FUNCTION "size_step" ("state" int, "text" ascii)`,
      `CREATE AGGREGATE "size" (ascii)`,
    ]);
  });

  test("tags name a type and its fields", async () => {
    const script = await scriptOf(`
      /** A stretch of time.
       * @udt time_span
       */
      interface Interval { /** @column startsAt */ start: Int; endsAt: Int }
      /** @udt boxed */ type Box<T> = { item: T };
      /** @udt counted */ type Count = { all: Int };
      /** @udf */ export const first = (a: Readonly<Interval>, b: Box<Int>, c: Count): Int => 0;`);
    expect(
      script.slice(0, 3).map((line) => line.replace("CREATE TYPE IF NOT EXISTS ", "")),
    ).toEqual([
      `"time_span" ("startsAt" int, "ends_at" int);`,
      `"boxed_int" ("item" int);`,
      `"counted" ("all" int);`,
    ]);
  });

  test.each([
    ["interface Time { at: Int }\n/** @udt moment */ type A = Time;", "makes a new object type"],
    ["/** @udt fixed */ type A = Readonly<{ at: Int }>;", "makes a new object type"],
    ["/** @udt two words */ interface A { at: Int }", "`two words` cannot be a name"],
  ])("%s is refused", (declaration, message) => {
    expect(() => load(`${declaration}\n/** @udf */ export const f = (a: A): Int => 0;`)).toThrow(
      message,
    );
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
    expect(body.slice(body.indexOf("(module")).replace(/".*"/, "")).not.toMatch(/;|\$| {2}/);
    expect(body).not.toContain("$$");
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

  test("cqlsh sends each statement whole, whatever its data holds", async () => {
    const hostile = [
      "image/*",
      "**/",
      "/*/",
      "/* a */",
      "*/*",
      "$$$",
      "';",
      "-- a",
      "// a",
      "\\22/*",
    ];
    for (const data of [hostile.slice(0, 1), hostile.slice(1, 2), hostile]) {
      const segments = data.map((text) => `(data (i32.const 0) "${text}")`);
      const wat = `(module (memory 1) ${segments.join("")})`;
      const { statements, files } = await emit(
        `${NOTHING}\n${NOTHING.replace("nothing", "next")}`,
        {},
        wat,
      );
      await expectWholeThroughCqlsh({ files, statements });
      const binary = (text: string) => wabt.parseWat("", text).toBinary({}).buffer;
      expect(binary(statements[0]!.body!)).toEqual(binary(wat));
    }
  });

  test("a name that cqlsh would take for a comment gets a warning", async () => {
    const { warnings } = await emit(
      `/** @udf */ export const f = (a: { "image/*": Int }): Int => 0;`,
    );
    expect(warnings.map(({ code }) => code)).toContain("U0327");
  });

  test("a statement too large for cqlsh gets a warning", async () => {
    const { warnings } = await emit(
      NOTHING,
      {},
      `(module (memory 9) (data (i32.const 0) "${"\\01".repeat(200_000)}"))`,
    );
    expect(warnings.map(({ code }) => code)).toEqual(["U0326"]);
  });
});

describe("names", () => {
  const codesOf = (source: string) =>
    scylla.check(load(source).signatures, {}).map(({ code }) => code);

  test("no type is made under a name that the server cannot read back", () => {
    const names = "Interval Complex Time Text Count Ttl Varchar Empty Enum Byte Macaddr".split(" ");
    const uses = ["(a: T): Int", "(): Table<T>", "(a: Map<Int, [T]>): Int", "(a: { b: T }): Int"];
    const source = names.map(
      (name, index) => `interface ${name} { at: Int }
      /** @udf */ export function f${index}${uses[index % uses.length]!.replace(/\bT\b/, name)} { throw 0; }`,
    );
    expect(codesOf(source.join("\n"))).toEqual(names.map(() => "U0310"));
  });

  test("a type may have a name that the server quotes, or can read", () => {
    expect(
      codesOf(`interface Order { at: Int } interface Key { at: Int } /** @udt span */ interface Interval { at: Int }
        /** @udf */ export const f = (a: Order, b: Key, c: Interval): Int => 0;`),
    ).toEqual([]);
  });

  test("a function that a bare call would miss gets a warning", () => {
    const expected = {
      ...{ add: "U0328", cast: "U0328", ttl: "U0328", writetime: "U0328", key: "U0328" },
      ...{
        myName: "U0328",
        _hidden: "U0328",
        token: "U0321",
        blobasint: "U0321",
        textasblob: "U0321",
      },
    };
    const source = [...Object.keys(expected), "describe", "text", "add_ints"].map(
      (name, index) => `/** @udf ${name} */ export const f${index} = (): Int => 0;`,
    );
    expect(codesOf(source.join("\n"))).toEqual(Object.values(expected));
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
    /** @aggregate */ export const longest: Aggregate<Int, [text: string, weight: Int]> = { init: () => 0, step: (most) => most, merge: (a) => a };
    /** @aggregate */ export const merged: Aggregate<Int, [text: string]> = { init: () => 0, step: (most) => most, merge: (a) => a };
    /** @aggregate */ export const ofRecords: Aggregate<Int, [row: { at: Int }]> = { init: () => 0, step: (most) => most };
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
    ["longest", {}, ["U0329"]],
    ["longest", { parallel: false, scyllaVersion: "6.2" }, []],
    ["merged", {}, []],
    ["merged", { scyllaVersion: "6.2.3" }, ["U0330"]],
    ["merged", { scyllaVersion: "2024.2.9" }, ["U0330"]],
    ["merged", { scyllaVersion: "2025.1" }, ["U0330"]],
    ["merged", { scyllaVersion: "2025.1.3" }, ["U0330"]],
    ["merged", { scyllaVersion: "2025.1.4-0.20250707" }, []],
    ["merged", { scyllaVersion: "2025.2" }, []],
    ["total", { scyllaVersion: "6.2" }, []],
    ["ofRecords", {}, ["U0331"]],
    ["total totalStep", {}, ["U0308"]],
  ])("%s with %j gives %j", (names, options, codes) => {
    const chosen = signatures.filter(({ name }) => names.split(" ").includes(name));
    expect(scylla.check(chosen, options).map(({ code }) => code)).toEqual(codes);
  });
});
