// Aggregates by both routes: a state that crosses with each row, and one behind a handle.
import { beforeAll, describe, expect, test } from "vitest";
import { Guest } from "../../src/targets/singlestore/host/abi.js";
import { objectsOf } from "../../src/targets/singlestore/objects.js";
import type { SqlValue } from "../../src/targets/singlestore/psql/syntax.js";
import type { LocalFunction } from "../../src/targets/contract/target.js";
import { expectSameThroughJco, jcoFor } from "./recording.js";
import { build, type Built, failureOf } from "./support.js";

const FIXED = `
/** @aggregate */
export const mean: Aggregate<{ sum: number; weight: number }, [value: number, weight: Int | null], number | null> = {
  init: () => ({ sum: 0, weight: 0 }),
  step: (s, value, weight) => ({ sum: s.sum + value * (weight ?? 1), weight: s.weight + (weight ?? 1) }),
  merge: (a, b) => ({ sum: a.sum + b.sum, weight: a.weight + b.weight }),
  finish: (s) => (s.weight === 0 ? null : s.sum / s.weight),
};
/** @aggregate */
export const total: Aggregate<bigint, [state: Int]> = {
  init: () => 0n,
  step: (sum, state) => sum + BigInt(state),
  merge: (a, b) => a + b,
};
/** @aggregate */
export const latest: Aggregate<Date, [at: Date], Date | null> = {
  init: () => new Date(-8.64e15),
  step: (a, at) => (at > a ? at : a),
  merge: (a, b) => (b > a ? b : a),
  finish: (at) => (at.getTime() === -8.64e15 ? null : at),
};`;

const GROWING = `
const SKIPPED = new Set(["", "é"]);
/** @aggregate */
export const counts: Aggregate<Map<string, Int>, [word: string]> = {
  init: () => new Map(),
  step(counts, word) {
    if (word === "!") throw new Error("no shouting");
    return SKIPPED.has(word) ? counts : counts.set(word, (counts.get(word) ?? 0) + 1);
  },
  merge(a, b) {
    for (const [word, count] of b) a.set(word, (a.get(word) ?? 0) + count);
    return a;
  },
};
interface Ring { next?: Ring; text: string }
/** @aggregate */
export const longest: Aggregate<string, [text: string]> = {
  init: () => "",
  step(best, text) {
    const ring: Ring = { text: text + "." };
    ring.next = ring;
    return ring.next.text.length > best.length + 1 ? text : best;
  },
  merge: (a, b) => a + b,
};
type Mixed = { rows: [Date, Uint8Array, Decimal | null][]; product: Varint } | undefined;
/** @aggregate */
export const mixed: Aggregate<Mixed, [at: Date, price: Decimal | null], string | null> = {
  init: () => undefined,
  step(state = { rows: [], product: 1n }, at, price) {
    state.rows.push([at, new Uint8Array([state.rows.length, 255]), price]);
    state.product *= 10n ** 40n;
    return state;
  },
  merge: (a, b) => (a && b ? { rows: [...a.rows, ...b.rows], product: a.product * b.product } : (a ?? b)),
  finish: (state) =>
    state ? state.rows.map(([at, bytes, price]) => [at.getTime(), bytes[1], price].join()).join(";") + " " + String(state.product).length : null,
};`;

const PACKAGE = {
  "node_modules/tally/package.json": '{ "name": "tally", "main": "index.ts" }',
  "node_modules/tally/index.ts": `const seen: string[] = ["start".repeat(20)];
    export function tally(text: string): number { seen.push(text); return seen.join("").length; }`,
};

const WITH_PACKAGE = `import { tally } from "tally";
/** @aggregate */
export const tallies: Aggregate<Int[], [text: string], Int> = {
  init: () => [],
  step: (all, text) => [...all, tally(text)],
  merge: (a, b) => [...a, ...b],
  finish: (all) => all[0]! + tally("x".repeat(300_000)),
};`;

let fixed: Built;
let growing: Built;

beforeAll(async () => {
  [fixed, growing] = await Promise.all([build(FIXED), build(GROWING)]);
});

function aggregate(host: LocalFunction, ...partitions: unknown[][][]) {
  const [first, ...others] = partitions.map((rows) => {
    const part = host.startPart();
    for (const row of rows) part.add(row);
    return part;
  });
  for (const other of others) first!.merge(other);
  return first!.finish();
}

describe("a state of fixed size", () => {
  test("skips a row with NULL, and merges its parts, also through jco", async () => {
    const host = await fixed.host("mean");
    expectSameThroughJco(await jcoFor(fixed), () => {
      expect(
        aggregate(
          host,
          [
            [1, null],
            [null, 5],
          ],
          [],
          [[5, 3]],
        ),
      ).toBe(4);
      expect(aggregate(host, [])).toBeNull();
    });
  });

  test("is the result where there is no `finish`", async () => {
    expect(aggregate(await fixed.host("total"), [[2 ** 31 - 1], [1]], [[1]])).toBe(2n ** 31n + 1n);
  });

  test("may hold what no SQL type could", async () => {
    const host = await fixed.host("latest");
    expect(aggregate(host, [[new Date(5)], [null]], [], [[new Date(3)]])).toEqual(new Date(5));
    expect(aggregate(host, [], [])).toBeNull();
  });
});

describe("a state that grows", () => {
  test("is serialised and merged, also through jco", async () => {
    const host = await growing.host("counts");
    expectSameThroughJco(await jcoFor(growing), () => {
      const counts = aggregate(host, [["a"], ["é"], ["😀"]], [], [["a"], ["b"]]);
      expect(counts).toEqual(
        new Map([
          ["a", 2],
          ["😀", 1],
          ["b", 1],
        ]),
      );
      expect(aggregate(host, [])).toEqual(new Map());
    });
  });

  test("may hold any type, and takes converted arguments", async () => {
    const host = await growing.host("mixed");
    expect(aggregate(host, [], [[new Date(1), "1.50"]], [[new Date(-2), null]], [])).toBe(
      "1,255,1.5;-2,255, 81",
    );
    expect(aggregate(host, [], [])).toBeNull();
  });

  test("costs no more for each row as it grows", async () => {
    const host = await growing.host("counts", { fuelLimit: 1e9 });
    const meanFuel = (rows: number) => {
      const part = host.startPart();
      let fuel = 0;
      for (let row = 0; row < rows; row++) {
        part.add([`word ${row}`]);
        fuel += host.statistics().fuel!;
      }
      expect((part.finish() as Map<string, number>).size).toBe(rows);
      return fuel / rows;
    };
    const [few, many] = [meanFuel(5000), meanFuel(50_000)];
    expect(many).toBeLessThan(2.5 * few);
  });

  test("keeps many groups apart while the heap is collected", async () => {
    const host = await growing.host("counts");
    const parts = Array.from({ length: 300 }, () => host.startPart());
    const word = (group: number, row: number) => `${"long ".repeat(40)}${group} ${row % 3}`;
    for (let row = 0; row < 60; row++) parts.forEach((part, group) => part.add([word(group, row)]));
    const expected = parts.map(
      (_, group) => new Map([0, 1, 2].map((row) => [word(group, row), 20])),
    );
    expect(parts.map((part) => part.finish())).toEqual(expected);
  });

  test("leaks neither arguments nor cycles", async () => {
    const host = await growing.host("longest");
    const part = host.startPart();
    for (let row = 0; row < 40_000; row++)
      part.add([row === 7 ? "y".repeat(1001) : "x".repeat(1000)]);
    expect(part.finish()).toBe("y".repeat(1001));
    expect(host.statistics().pages).toBeLessThanOrEqual(8);
  });

  test("leaks neither handles nor results", async () => {
    const host = await growing.host("longest");
    for (let round = 0; round < 10_000; round++) aggregate(host, [["a".repeat(300)]], [["b"]]);
    expect(host.statistics().pages).toBeLessThanOrEqual(8);
  });

  test("may use a package whose constants each call rebuilds", async () => {
    const host = await (await build(WITH_PACKAGE, PACKAGE)).host("tallies");
    const parts = Array.from({ length: 20 }, () => host.startPart());
    for (const part of parts) part.add(["abc"]);
    expect(parts.map((part) => part.finish())).toEqual(parts.map(() => 103 + 300_100));
  });

  test("cannot be given NULL, or more than TEXT holds", async () => {
    const host = await growing.host("longest");
    const long = "x".repeat(40_000);
    expect(failureOf(() => aggregate(host, [[null]])).help).toContain("WHERE text IS NOT NULL");
    expect(failureOf(() => aggregate(host, [[long + long]])).message).toContain(
      "65535 bytes of TEXT",
    );
    expect(failureOf(() => aggregate(host, [[long]], [[long]])).message).toContain(
      "65535 bytes of TEXT",
    );
  });

  test("is lost by a failure, and the next aggregation works", async () => {
    const host = await growing.host("counts");
    const earlier = host.startPart();
    expect(failureOf(() => aggregate(host, [["!"]])).message).toBe("Error: no shouting");
    expect(failureOf(() => earlier.finish()).message).toContain("was lost");
    expect(aggregate(host, [["a"]])).toEqual(new Map([["a", 1]]));
  });

  describe("in an instance that a server goes on using", () => {
    const counted = (key: string, value: number) => JSON.stringify([{ key, value }]);

    function instance() {
      const { signature, modules } = growing.compiled("counts");
      const module = new WebAssembly.Module(new Uint8Array(modules[0]!.wasm));
      const guest = new Guest(new WebAssembly.Instance(module).exports);
      const { exports } = objectsOf(signature, {}).find((object) => object.kind === "aggregate")!;
      return (step: string, ...values: SqlValue[]) =>
        guest.call(
          exports.find(({ name }) => name === `counts_${step}`)!,
          values,
        );
    }

    test("a handle from before a trap is refused, and new ones work", () => {
      const call = instance();
      const stale = call("iterate", call("initialize"), "a");
      expect(() => call("iterate", call("initialize"), "!")).toThrow("unreachable");
      expect(call("terminate", call("iterate", call("initialize"), "b"))).toBe(counted("b", 1));
      expect(() => call("terminate", stale)).toThrow("unreachable");
    });

    test("the steps of ROLLUP leave their inputs as they were, though `merge` changes one", () => {
      const call = instance();
      const [left, right] = [1, 2].map(() => call("iterate", call("initialize"), "a"));
      const [both, twin] = [call("copymerge", left!, right!), call("clone", left!)];
      call("iterate", twin, "a");
      // Enough copies for the heap to be collected under them.
      for (let count = 0; count < 5000; count++) call("destroy", call("copymerge", both, twin));
      expect([left!, right!, both, twin].map((state) => call("terminate", state))).toEqual(
        [1, 1, 2, 2].map((count) => counted("a", count)),
      );
      const gone = call("initialize");
      call("destroy", gone);
      expect(() => call("clone", gone)).toThrow("unreachable");
    });

    test("the serialised state has a version, and damaged bytes are refused", () => {
      const call = instance();
      const bytes = call("serialize", call("iterate", call("initialize"), "a")) as Uint8Array;
      expect(Buffer.from(bytes).toString("hex")).toBe(
        "01" + "01000000" + "0100000061" + "01000000",
      );
      for (const damaged of [
        [],
        [2, ...bytes.slice(1)],
        bytes.slice(0, -1),
        [...bytes, 0],
        [1, 255, 255, 255, 127],
      ])
        expect(() => call("deserialize", Uint8Array.from(damaged))).toThrow("unreachable");
      expect(call("terminate", call("deserialize", bytes))).toBe(counted("a", 1));
    });
  });
});
