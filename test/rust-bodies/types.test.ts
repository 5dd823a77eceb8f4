import { beforeAll, describe, expect, test } from "vitest";
import { TARGET_NAMES } from "../../src/targets/registry/index.js";
import { buildFile } from "./build.js";

const EVERYTHING = {
  flag: true,
  small: [-128, 32767, -5, 2n ** 63n - 1n],
  floats: [0.5, -0],
  text: "é😀",
  blob: Uint8Array.of(0, 255),
  day: "2024-02-29",
  time: "23:59:58.25",
  moment: new Date(-1500),
  span: { months: 1, days: 2, nanoseconds: 3n },
  price: "12.50",
  huge: 10n ** 30n,
  id: "123e4567-e89b-42d3-a456-426614174000",
  address: "2001:db8::1",
  tags: new Set(["a", "b"]),
  scoresByName: new Map([["x", [1, null]]]),
};

describe.each(TARGET_NAMES)("a body in Rust on %s", (target) => {
  let udfs: Awaited<ReturnType<typeof buildFile>>;
  beforeAll(async () => {
    udfs = await buildFile(`${import.meta.dirname}/fixtures/types.ts`, target);
  });

  test("takes and gives every type", () => {
    const changes = {
      flag: false,
      day: "2024-03-01",
      moment: new Date(-500),
      price: "25.00",
      huge: -(10n ** 30n),
    };
    expect(udfs.change!(EVERYTHING)).toEqual({ ...EVERYTHING, ...changes });
  });

  test("follows the rule for NULL", () => {
    expect([udfs.bump!(5n, 2), udfs.bump!(5n, null), udfs.bump!(null, 2)]).toEqual([7n, 6n, null]);
  });

  test("reports an Err and a panic, and then works again", () => {
    expect(() => udfs.parseNumber!("x")).toThrow("invalid digit found in string");
    expect(() => udfs.parseNumber!("panic")).toThrow("told to");
    expect(udfs.parseNumber!("12")).toBe(12);
  });

  test("is called from TypeScript, which can catch its Err", () => {
    expect(udfs.parseAll!(["21", ""])).toEqual(["42", "cannot parse integer from empty string"]);
  });

  test("keeps its statics whole from call to call", () => {
    for (let index = 0; index < 2000; index++) udfs.timesSeen!(`word ${index % 1000}`);
    expect([udfs.timesSeen!("word 7"), udfs.timesSeen!("new")]).toEqual([3, 1]);
  });
});
