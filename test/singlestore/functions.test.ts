// Checks at the boundary, the NULL rule, table functions, and how a call fails.
import { beforeAll, describe, expect, test } from "vitest";
import { lineAndColumn } from "../../src/diagnostics/diagnostic.js";
import { expectSameThroughJco, jcoFor } from "./recording.js";
import { build, type Built, failureOf } from "./support.js";

/** Each gives its argument as a result of a narrower type. */
const NARROWED = {
  toTinyInt: ["number", "TinyInt"],
  toInt: ["number", "Int"],
  toFloat: ["number", "Float"],
  toInt64: ["Varint", "bigint"],
  toAscii: ["string", "Ascii"],
  toColour: ["string", '"red" | "blue"'],
  toMoney: ["string", "Decimal<5, 2>"],
  toDecimal: ["string", "Decimal"],
  toUuid: ["string", "Uuid"],
  toTimeUuid: ["string", "TimeUuid"],
  toInet: ["string", "Inet"],
  toLocalDate: ["string", "LocalDate"],
  toLocalTime: ["string", "LocalTime"],
  toPair: ["Int[]", "[Int, Int]"],
  toStrings: ["Json", "string[]"],
  toRecord: ["Json", "{ a: boolean }"],
  toMap: ["Json", "Map<string, Int>"],
  toOrder: ["Json", "Json<Order>"],
};

const SOURCE = `
type Shape = { kind: "circle"; radius: number } | { kind: "box"; sides: [number, number] };
interface Order { id: number; note?: string; shapes: Shape[]; prices: Record<string, number | null>; parent?: Order }
${Object.entries(NARROWED)
  .map(
    ([name, [from, to]]) =>
      `/** @udf */ export function ${name}(value: ${from}): ${to} { return value as any; }`,
  )
  .join("\n")}
/** @udf */ export function toDate(time: number): Date { return new Date(time); }
/** @udf */ export function toVarint(power: Int): Varint { return 10n ** BigInt(power); }
/** @udf */ export function toVector(length: Int): Vector<2, "F32"> { return new Float32Array(length); }
/** @udf */ export function toDuration(days: Int): Duration { return { months: 1, days, nanoseconds: 0n }; }
/** @udf */ export function firstUnit(text: string): string { return text.slice(0, -1); }
/** @udf */ export function seen(id: Uuid, price: Decimal<5, 2>, any: Decimal, time: LocalTime): string {
  return [id, price, any, time].join(" ");
}
/** @udf */ export function paint(colour: "red" | "blue"): Int { return colour.length; }
/** @udf */ export function orderId(order: Json<Order>): number { return order.id; }
/** @udf */ export function packed(vector: Vector<4, "F32">): Uint8Array {
  return new Uint8Array(vector.buffer, vector.byteOffset, vector.byteLength);
}
/** @udf */ export function absences(first: Int, second: Int | null, third?: string): string {
  if (first < 0) throw new RangeError("negative: " + first);
  return String(second) + " " + String(third);
}
class Item {
  constructor(private readonly items: { a: Int }[], private readonly count: number) {}
  get a() { if (this.items.length < this.count) this.items.push(this); return 1; }
}
/** @udf */ export function growing(count: Int): { a: Int }[] {
  const items: { a: Int }[] = [];
  items.push(new Item(items, count));
  return items;
}
type Tree = { below: Tree; kind: "a" } | { below: Tree; kind: "b" } | null;
/** @udf */ export function isLeaf(tree: Json<{ root: Tree }>): boolean { return tree.root === null; }
/** @udf */ export function spin(count: number): number { let sum = 0; for (let i = 0; i < count; i++) sum += i / 3; return sum; }
/** @udf */ export function reshape(values: number[], others: number[], added: Int): number[] {
  values.sort((left, right) => right - left).pop();
  for (let count = 0; count < added; count++) values.push(others.shift() ?? count);
  others.unshift(0.5);
  return [...values, ...others];
}
/** @udf */ export function hoard(size: Int): Int { return new Uint8Array(size).fill(1)[size - 1]!; }
/** @udf */ export function words(text: string): Table<{ word: string; position: Int }> {
  return text.split(" ").filter((word) => word !== "").map((word, position) => ({ word, position }));
}
/** @udf */ export function* days(from: Date, count: Int | null): Table<[Date, Int | null]> {
  for (let day = 0; day < (count ?? 1); day++) yield [new Date(from.getTime() + day * 864e5), day || null];
}
/** @udf */ export function letters(text: string): Table<string> { return [...text]; }
/** @udf */ export function halves(all: bigint[]): Table<bigint[]> { return [all.slice(0, 1), all.slice(1)]; }
/** @udf */ export function spots(size: Int): Table<{ at: { day: Date; tags: Set<string> } | null }> {
  return [{ at: { day: new Date(size), tags: new Set(["é"]) } }, { at: null }];
}`;

const UUID = "f47ac10b-58cc-4372-a567-0e02b2c3d479";
const ORDER = { id: 1, shapes: [{ kind: "box", sides: [1, 2] }], prices: { a: null }, extra: true };

let built: Built;

beforeAll(async () => {
  built = await build(SOURCE);
});

async function call(name: string, ...values: unknown[]) {
  return (await built.host(name)).call(values);
}

async function failure(name: string, ...values: unknown[]) {
  const host = await built.host(name);
  return failureOf(() => host.call(values));
}

test.each([
  [[], [], 2, [0, 1, 0.5]],
  [[1, 3, 2], [7, 8], 0, [3, 2, 0.5, 7, 8]],
  [[1, 3, 2], [7, 8], 4, [3, 2, 7, 8, 2, 3, 0.5]],
])(
  "lists of doubles can change where the host put them (%#)",
  async (values, others, added, result) => {
    expect(await call("reshape", values, others, added)).toEqual(result);
  },
);

describe("a result", () => {
  test.each<[string, unknown, unknown]>([
    ["toTinyInt", -128, -128],
    ["toInt", -0, 0],
    ["toFloat", 0.1, Math.fround(0.1)],
    ["toFloat", -Infinity, -Infinity],
    ["toInt64", -(2n ** 63n), -(2n ** 63n)],
    ["toMoney", "+1.5", "1.50"],
    ["toMoney", "-0.000", "0.00"],
    ["toMoney", "99999e-2", "999.99"],
    ["toDecimal", "1e-7", "0.0000001"],
    ["toDecimal", "1e+21", "1000000000000000000000"],
    ["toUuid", UUID.toUpperCase(), UUID],
    ["toInet", "2001:0DB8:0:0:1:0:0:1", "2001:db8::1:0:0:1"],
    ["toInet", "::ffff:102:304", "::ffff:1.2.3.4"],
    ["toLocalDate", "2024-02-29", "2024-02-29"],
    ["toLocalTime", "09:30", "09:30:00"],
    ["toLocalTime", "23:59:59.999999000", "23:59:59.999999"],
    ["toOrder", ORDER, ORDER],
    ["firstUnit", "한국어 힣 퀴즈!", "한국어 힣 퀴즈"],
  ])("of %s(%o) is %o", async (name, value, expected) => {
    expect(await call(name, value)).toEqual(expected);
  });

  test.each<[string, unknown[], string]>([
    ["toTinyInt", [128, -129, 1.5, NaN], "an integer from -128 to 127"],
    ["toInt", [2 ** 31, 2 ** 32, Infinity], "an integer from -2147483648"],
    ["toFloat", [1e39, -1e39], "within the range of a 32-bit float"],
    ["toInt64", [2n ** 63n], "a bigint from"],
    ["toVarint", [65], "a decimal of at most 65 digits"],
    ["toAscii", ["é"], "ASCII"],
    ["firstUnit", ["😀", "sixteen letters 😀"], "valid Unicode"],
    ["toColour", ["green"], 'one of "'],
    [
      "toMoney",
      ["1000", "0.001", "", ".", "1e", "NaN", "1.2.3", " 1"],
      "at most 3 digits before its point and 2 after",
    ],
    ["toDecimal", ["1e35", "1e-31", "1e9999999999"], "at most 35 digits"],
    ["toUuid", [UUID.slice(1), `${UUID}0`, UUID.replaceAll("-", "")], "a UUID"],
    ["toTimeUuid", [UUID], "a version 1 UUID"],
    ["toInet", ["1.2.3", "1.2.3.256", "::1::", "é"], "an IP address"],
    ["toLocalDate", ["2023-02-29", "2024-13-01", "2024-00-10", "24-01-01"], "a date such as"],
    ["toLocalDate", ["0999-12-31", "+010000-01-01"], "in the years 1000 to 9999"],
    ["toLocalTime", ["24:00:00", "1:00", "10:00:00.", "10:00:60"], "a time of day"],
    ["toLocalTime", ["10:00:00.0000001"], "a whole number of microseconds"],
    ["toDate", [NaN], "a valid Date"],
    ["toDate", [3e14], "in the years 1000 to 9999"],
    ["toDuration", [-1], "a duration whose parts have one sign"],
    ["toVector", [1, 3], "a vector of 2 elements"],
    ["toPair", [[1, 2, 3]], "an array of 2 elements"],
    ["toPair", [[1]], "element 1 of the result is not an integer"],
    ["toStrings", ["text", { length: 0 }], "the result is not an array"],
    ["toStrings", [["a", 1], [null]], "an element of the result is not a string"],
    ["toRecord", [[], 1], "the result is not an object"],
    ["toRecord", [{}, { a: 1 }], "`a` of the result is not a boolean"],
    ["toMap", [{ a: 1 }], "the result is not a Map"],
    [
      "toOrder",
      [{ ...ORDER, id: "1" }],
      "the result does not match its type: $.id is not a number",
    ],
    ["growing", [3], "a collection changed while it was being returned"],
  ])("of %s that contradicts its type is a TypeError, for %o", async (name, values, message) => {
    for (const value of values) {
      const found = await failure(name, value);
      expect(found.message).toMatch(/^TypeError: /);
      expect(found.message).toContain(message);
    }
  });
});

describe("an argument", () => {
  test("reaches the body in one form", async () => {
    expect(await call("seen", UUID.toUpperCase(), "1.5", "2.50", "08:00:00.500")).toBe(
      `${UUID} 1.50 2.5 08:00:00.5`,
    );
  });

  test("is checked against its literals", async () => {
    expect((await failure("paint", "green")).message).toContain(
      "the argument `colour` is not one of",
    );
  });

  test("that the server's type cannot hold is refused", async () => {
    expect((await failure("absences", 2 ** 31)).message).toContain(
      "the argument `first` is not an integer",
    );
    expect((await failure("toPair", [1, null])).message).toContain(
      "an element of the argument `value`",
    );
  });

  test("that is a vector is packed little-endian", async () => {
    const bytes = (await call("packed", Float32Array.of(0.45, 0.55, 0.495, 0.5))) as Uint8Array;
    expect(Buffer.from(bytes).toString("hex")).toBe("6666e63ecdcc0c3fa470fd3e0000003f");
  });

  test("that is a blob of the wrong size is no vector", async () => {
    const jco = await jcoFor(built);
    expect(jco("packed", [new Uint8Array(16)])).toHaveLength(16);
    expect(() => jco("packed", [new Uint8Array(17)])).toThrow("unreachable");
  });

  test.each<[unknown, string]>([
    [[], "$ is not an object"],
    [{ ...ORDER, id: undefined }, "$.id is missing"],
    [{ ...ORDER, note: null }, "$.note is not a string"],
    [{ ...ORDER, prices: { "a b": "1" } }, '$.prices["a b"] is not '],
    [
      { ...ORDER, shapes: [...ORDER.shapes, { kind: "box", sides: [1, "2"] }] },
      "$.shapes[1].sides[1] is not a number",
    ],
    [
      { ...ORDER, shapes: [{ kind: "box", sides: [1] }] },
      "$.shapes[0].sides is not an array of 2 elements",
    ],
    [{ ...ORDER, shapes: [{ kind: "star" }] }, '$.shapes[0].kind is not "circle" or "box"'],
    [
      { ...ORDER, parent: { ...ORDER, parent: { ...ORDER, shapes: 1 } } },
      "$.parent.parent.shapes is not an array",
    ],
  ])("of JSON that does not match names its path: %#", async (order, path) => {
    expect((await failure("orderId", order)).message).toContain(
      `the argument \`order\` does not match its type: ${path}`,
    );
  });

  test("of JSON takes one pass, wherever the tags of a union stand", async () => {
    let root = null;
    for (let depth = 0; depth < 40; depth++) root = { below: root, kind: "b" };
    expect((await built.host("isLeaf", { fuelLimit: 1e7 })).call([{ root }])).toBe(false);
  });
});

describe("NULL", () => {
  test("gives NULL without running the body", async () => {
    const host = await built.host("absences", { fuelLimit: 1e6 });
    expect([host.call([null, 1, "a"]), host.statistics().fuel]).toEqual([null, 0]);
  });

  test("reaches a nullable parameter as its type says", async () => {
    expect(await call("absences", 1, null, null)).toBe("null undefined");
    expect(await call("absences", 1, 0, "")).toBe("0 ");
  });
});

describe("a table function", () => {
  test("gives rows from an array or a generator, also through jco", async () => {
    const [words, days, letters] = await Promise.all(
      ["words", "days", "letters"].map((name) => built.host(name)),
    );
    expectSameThroughJco(await jcoFor(built), () => {
      expect(words!.call(["to be"])).toEqual([
        { word: "to", position: 0 },
        { word: "be", position: 1 },
      ]);
      expect(words!.call([""])).toEqual([]);
      expect(days!.call([new Date(0), 2])).toEqual([
        { a: new Date(0), b: null },
        { a: new Date(864e5), b: 1 },
      ]);
      expect(days!.call([new Date(0), null])).toHaveLength(1);
      expect(letters!.call(["a😀"])).toEqual([{ a: "a" }, { a: "😀" }]);
    });
  });

  test("carries an array or a record in a column as JSON", async () => {
    expect(await call("halves", [2n ** 62n + 1n, 3n])).toEqual([
      { a: [2n ** 62n + 1n] },
      { a: [3n] },
    ]);
    const at = { day: new Date(5), tags: new Set(["é"]) };
    expect(await call("spots", 5)).toEqual([{ at }, { at: null }]);
  });

  test("cannot be given NULL, and says what to write", async () => {
    for (const found of [await failure("words", null), await failure("days", null, 1)]) {
      expect(found.message).toContain("cannot pass to a table function");
      expect(found.help).toContain("IS NOT NULL");
    }
  });
});

describe("a call that fails", () => {
  test("names the TypeScript line, and the next call works", async () => {
    const host = await built.host("absences");
    const { code, message, span } = failureOf(() => host.call([-1, 0, ""]));
    expect([code, message]).toEqual(["U0501", "RangeError: negative: -1"]);
    expect(span!.source.text.split("\n")[lineAndColumn(span!).line - 1]).toContain(
      "throw new RangeError",
    );
    expect(host.call([1, 2, "3"])).toBe("2 3");
  });

  test("can be one that never ends", async () => {
    const host = await built.host("spin", { fuelLimit: 1e6 });
    expect(failureOf(() => host.call([Infinity])).message).toContain("ran out of fuel");
    expect(host.call([4])).toBe(2);
  });

  test("can be one that needs more than the server's memory", async () => {
    const found = await failure("hoard", 20e6);
    expect([found.message, found.help]).toEqual([
      "RangeError: out of memory",
      expect.stringContaining("GROW TO"),
    ]);
    expect((await built.host("hoard", { limits: { memoryBytes: 2 ** 25 } })).call([20e6])).toBe(1);
  });
});
