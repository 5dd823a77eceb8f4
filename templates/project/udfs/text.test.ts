import { compileUdfs } from "udfc/testing";
import { describe, expect, test } from "vitest";
import * as source from "./text.js";

test("counts words in Node", () => {
  expect(source.wordCount("the quick  brown fox")).toBe(4);
});

describe.each(["scylla", "singlestore"] as const)("compiled for %s", async (target) => {
  const udfs = await compileUdfs<typeof source>(new URL("text.ts", import.meta.url), { target });

  test("counts words", () => {
    expect(udfs.wordCount("the quick  brown fox")).toBe(4);
  });

  test("gives NULL for NULL", () => {
    expect(udfs.wordCount(null)).toBeNull();
  });
});
