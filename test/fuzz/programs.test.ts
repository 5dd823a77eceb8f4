import { expect, test } from "vitest";
import { differences } from "./compare.js";

test.each(["specialised", "general"] as const)(
  "random programs give Node's answers in the %s form",
  async (form) => {
    const seeds = Array.from({ length: 50 }, (_, index) => index + 1);
    expect(await differences(seeds, form)).toEqual([]);
  },
);
