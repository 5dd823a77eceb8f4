import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { expectFlatMemory, ROW_COUNT } from "./memory.js";
import { folder } from "./support.js";

const STEP = 10_000;

test.each([
  ["large.csv", "id,name\n", (id: number) => `${id},name number ${id}\n`, ""],
  [
    "large.json",
    "[",
    (id: number) => `${id ? "," : ""}{"id":${id},"name":"name number ${id}"}`,
    "]",
  ],
])("memory stays flat over a million rows of %s", async (name, start, rowOf, end) => {
  const path = join(folder, name);
  writeFileSync(path, start);
  for (let first = 0; first < ROW_COUNT; first += STEP) {
    appendFileSync(path, Array.from({ length: STEP }, (_, index) => rowOf(first + index)).join(""));
  }
  appendFileSync(path, end);
  await expectFlatMemory(name);
});
