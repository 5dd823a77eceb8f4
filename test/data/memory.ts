import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "vitest";
import { readRows } from "../../src/data/index.js";
import { columns, folder } from "./support.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

export const ROW_COUNT = 1_000_000;

function liveMegabytes() {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** The file has an `id` and a `name` in each row. Held at once, its rows take over 100 MB. */
export async function expectFlatMemory(name: string) {
  const before = liveMegabytes();
  const samples: number[] = [];
  let count = 0;
  for await (const rows of readRows(join(folder, name), columns({ id: "int", name: "text" }))) {
    count += rows.length;
    if (count >= (samples.length + 1) * 100_000) samples.push(liveMegabytes() - before);
  }
  expect(count).toBe(ROW_COUNT);
  expect(Math.max(...samples)).toBeLessThan(20);
}
