import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compileUdfs } from "../../src/testing.js";
import { generate } from "../support/programs.js";

const CALLS = [
  `"text", n, -n * 0, 2n, null, undefined, true`,
  ``,
  `[n, "it's\\n"], { a: { b: [[1]] }, "c-d": [] }, {}`,
  `new Map([["k", n]]), new Set([n]), Uint8Array.of(n), new Date(n), new Point(n)`,
  `"%s is %d%% %j, %i %x", "n", n, [n], n + 0.5, "more"`,
];
const POINT = "class Point { constructor(x) { this.x = x; } }";

const SOURCE = `class Point { constructor(readonly x: number) {} }
/** @udf */
export function noisy(mode: string, n: number): number {
  if (mode === "values") { ${CALLS.map((call) => `console.log(${call});`).join("\n")} }
  if (mode === "flood") for (let line = 0; line < n; line++) console.debug("x".repeat(1023));
  if (mode === "fail") {
    console.info("é");
    console.warn("two");
    console.error("three");
    throw new RangeError("stop");
  }
  return n;
}`;

const folder = mkdtempSync(join(tmpdir(), "udfc-console-"));
const lines: string[] = [];
let noisy: (mode: string, n: number) => unknown;

beforeAll(async () => {
  const file = join(folder, "noisy.ts");
  writeFileSync(file, SOURCE);
  const onLog = (line: string) => void lines.push(line);
  ({ noisy } = await compileUdfs<{ noisy: typeof noisy }>(file, { target: "scylla", onLog }));
});

afterAll(() => rmSync(folder, { recursive: true }));

test("prints values as Node does", () => {
  noisy("values", 7);
  const inNode = (call: string) =>
    new Function("format", "n", `${POINT} return format(${call});`)(format, 7);
  expect(lines.splice(0)).toEqual(CALLS.map(inNode));
});

test("keeps the lines of a call that fails", () => {
  expect(() => noisy("fail", 0)).toThrow("stop");
  expect(lines.splice(0)).toEqual(["é", "two", "three"]);
});

test("says how many lines did not fit, and starts afresh", () => {
  noisy("flood", 40);
  expect(lines.splice(0).slice(32)).toEqual([
    "(8 of the lines did not fit the 32 KiB that a call can print)",
  ]);
  noisy("flood", 1);
  expect(lines.splice(0)).toEqual(["x".repeat(1023)]);
});

test("is left out of a build", () => {
  const program = { source: "(n) => { console.log(`marker ${n}`, [n]); return 1; }", rows: [[1]] };
  expect(generate(new Map([[0, program]])).source).not.toMatch(/console::|marker/);
});
