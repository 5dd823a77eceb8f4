// Fuzzing the decoders, and the checks that every value passes.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  MalformedBatch,
  type WireKind,
  type WireValue,
} from "../../src/targets/singlestore/external/batch.js";
import { wireColumn } from "../../src/targets/singlestore/external/columns.js";
import { WIRE_FORMATS } from "../../src/targets/singlestore/external/index.js";
import { Mismatch } from "../../src/targets/singlestore/external/values/mismatch.js";
import type { BoundaryType, ScalarName } from "../../src/typemap/boundary.js";

const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const moment = fc
  .date({ min: new Date("1000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString().replace("T", " ").replace("Z", "007"));
const VALUES: Record<WireKind, fc.Arbitrary<WireValue>> = {
  integer: fc.integer(),
  long,
  double: fc.double({ noNaN: true, noDefaultInfinity: true }),
  text: fc.string({ unit: "binary" }),
  binary: fc.uint8Array(),
  datetime: moment,
  date: moment.map((text) => text.slice(0, 10)),
  time: moment.map((text) => text.slice(11)),
};

const batches = fc
  .array(fc.constantFrom(...(Object.keys(VALUES) as WireKind[])), { maxLength: 5 })
  .chain((kinds) =>
    fc
      .array(fc.tuple(long, fc.tuple(...kinds.map((kind) => fc.option(VALUES[kind])))), {
        maxLength: 4,
      })
      .map((rows) => ({
        kinds,
        batch: {
          ids: rows.map(([id]) => id),
          columns: kinds.map((_, column) => rows.map(([, values]) => values[column]!)),
        },
      })),
  );

describe.each(Object.entries(WIRE_FORMATS))("%s", (_, { decode, encode }) => {
  function decoded(bytes: Buffer, kinds: WireKind[]) {
    try {
      return decode(bytes, kinds);
    } catch (thrown) {
      if (thrown instanceof MalformedBatch) return undefined;
      throw thrown;
    }
  }

  test("a batch decodes to what was encoded", () => {
    const holds = fc.property(batches, ({ kinds, batch }) => {
      expect(decode(encode(batch, kinds), kinds)).toEqual(batch);
    });
    fc.assert(holds, { seed: 1, numRuns: 1000 });
  });

  test("a batch cut anywhere is refused, unless the cut is between rows", () => {
    const holds = fc.property(batches, ({ kinds, batch }) => {
      const bytes = encode(batch, kinds);
      const prefixes = [...bytes.keys()].flatMap(
        (end) => decoded(bytes.subarray(0, end), kinds) ?? [],
      );
      const betweenRows = batch.ids.map((_, count) => batch.ids.slice(0, count));
      const isJson = decode === WIRE_FORMATS.json.decode;
      expect(prefixes.map(({ ids }) => ids)).toEqual(isJson ? [] : betweenRows);
    });
    fc.assert(holds, { seed: 2, numRuns: 100 });
  });

  test("damaged or random bytes give a whole batch or a refusal, and nothing else", () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcomes = new Set<boolean>();
    const holds = fc.property(
      batches,
      damage,
      fc.uint8Array({ maxLength: 60 }),
      ({ kinds, batch }, edits, noise) => {
        const bytes = encode(batch, kinds);
        for (const [offset, byte] of edits) bytes[offset % bytes.length] = byte;
        return [bytes, Buffer.from(noise)].every((body) => {
          const result = decoded(body, kinds);
          outcomes.add(result === undefined);
          return result?.columns.every((column) => column.length === result.ids.length) ?? true;
        });
      },
    );
    fc.assert(holds, { seed: 3, numRuns: 5000 });
    expect(outcomes.size).toBe(2);
  });
});

test.each([
  ["02 0000000000000000", "a NULL flag that is neither 0 nor 1"],
  ["00 ffffffffffffffff", "a negative length"],
  ["00 0000000001000000", "is cut short"],
  ["00 0100000000000000 ff", "text that is not UTF-8"],
])("ROWDAT_1 refuses the text %s", (hex, message) => {
  const bytes = Buffer.from(`0000000000000000${hex.replaceAll(" ", "")}`, "hex");
  expect(() => WIRE_FORMATS.rowdat_1.decode(bytes, ["text"])).toThrow(message);
});

describe("results", () => {
  const scalar = (name: ScalarName): BoundaryType => ({ kind: "scalar", name });
  const MONEY: BoundaryType = { kind: "decimal", precision: 5, scale: 2 };
  const INTS: BoundaryType = { kind: "list", element: scalar("int") };
  const TREE: BoundaryType = {
    kind: "json",
    schema: { kind: "named", name: "Tree" },
    definitions: {
      Tree: {
        kind: "union",
        members: [{ kind: "number" }, { kind: "array", element: { kind: "named", name: "Tree" } }],
      },
    },
  };
  const toWire = (type: BoundaryType, value: unknown) =>
    wireColumn(type, "the result", "body").toWire(value);

  test.each<[BoundaryType, unknown, WireValue]>([
    [MONEY, "1.5", "1.50"],
    [MONEY, "-0", "0.00"],
    [MONEY, "00999.990", "999.99"],
    [MONEY, "12e-2", "0.12"],
    [{ kind: "decimal" }, "1.20e3", "1200"],
    [scalar("float"), 0.1, Math.fround(0.1)],
    [scalar("time"), "13:30", "13:30:00.000000"],
    [scalar("inet"), "::FFFF:102:304", "::ffff:1.2.3.4"],
    [scalar("blob"), Buffer.of(1), Buffer.of(1)],
    [
      scalar("duration"),
      { months: 1, days: 0, nanoseconds: 2n },
      '{"months":1,"days":0,"nanoseconds":2}',
    ],
    [
      { kind: "vector", length: 1, element: "I16" },
      Int16Array.of(1, 2).subarray(1),
      Uint8Array.of(2, 0),
    ],
    [{ kind: "nullable", inner: INTS, absent: "null" }, undefined, null],
    [TREE, [1, [2]], "[1,[2]]"],
  ])("%j takes %o", (type, value, expected) => {
    expect(toWire(type, value)).toEqual(expected);
  });

  test.each<[BoundaryType, unknown, string]>([
    [scalar("int"), 1.5, "an integer"],
    [scalar("int"), 2 ** 31, "an integer"],
    [scalar("double"), "1", "a number"],
    [scalar("double"), null, "a number"],
    [scalar("boolean"), 1, "a boolean"],
    [scalar("float"), 1e39, "32-bit float"],
    [scalar("bigint"), 1, "a bigint"],
    [scalar("bigint"), 2n ** 63n, "a bigint"],
    [scalar("varint"), 10n ** 65n, "65 digits"],
    [scalar("text"), "\ud800", "surrogate"],
    [scalar("ascii"), "é", "ASCII"],
    [scalar("timestamp"), new Date(NaN), "a valid Date"],
    [scalar("timestamp"), new Date("0999-12-31"), "1000 to 9999"],
    [scalar("date"), "2023-02-29", "a date"],
    [scalar("time"), "00:00:00.0000001", "a time of day"],
    [scalar("uuid"), "1234", "a UUID"],
    [scalar("duration"), { months: 1, days: -1, nanoseconds: 0n }, "one sign"],
    [MONEY, "0.001", "3 digits before its point and 2 after"],
    [MONEY, "1000", "3 digits before its point"],
    [MONEY, "1e-9", "2 after"],
    [MONEY, 1.5, "a string"],
    [{ kind: "enumeration", values: ["a"] }, "b", 'one of "a"'],
    [{ kind: "vector", length: 1, element: "F32" }, [1], "in a Float32Array"],
    [INTS, [1, undefined], "an element of the result is not an integer"],
    [{ kind: "map", key: scalar("text"), value: INTS, asObject: true }, new Map(), "an object"],
    [TREE, [1, [NaN]], "$[1][0] is none of its alternatives"],
    [{ kind: "json", schema: { kind: "any" }, definitions: {} }, 1n, "a JSON value"],
  ])("%j refuses %o", (type, value, message) => {
    expect(() => toWire(type, value)).toThrow(Mismatch);
    expect(() => toWire(type, value)).toThrow(message);
  });
});
