import { expect, test } from "vitest";
import { differences } from "./compare.js";

test("random programs give Node's answers", async () => {
  const seeds = Array.from({ length: 50 }, (_, index) => index + 1);
  expect(await differences(seeds)).toEqual([]);
});
