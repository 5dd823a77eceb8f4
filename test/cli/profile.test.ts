import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, udfc } from "./support.js";

const FILES = {
  "node_modules/spin/package.json": '{ "name": "spin", "type": "module", "main": "index.js" }',
  "node_modules/spin/index.js": `export function spin(turns) {
    let state = 1;
    for (let turn = 0; turn < turns; turn++) state = Math.imul(state ^ turn, 31) >>> 3;
    return state;
  }`,
  "udfs.ts": `import { spin } from "spin";
function weigh(text: string): number {
  let weight = 0;
  for (let turn = 0; turn < 500; turn++) weight = (weight * 31 + text.charCodeAt(turn % 3)) | 0;
  return weight;
}
/** @udf */
export function score(text: string, turns: number): number {
  const values = JSON.parse(text);
  const padded = text
    .trim()
    .repeat(300);
  return values.length + weigh(padded) + spin(turns);
}
/** @udf @remote */
export function far(text: string): string { return text; }
`,
  "rows.jsonl": ['["[1]", 10]', '["[1, 2, 3]", 900]', '["[]  ", 20]'].join("\n"),
};

const PROFILE = ["profile", "udfs.ts", "score"];
const total = (costs: { fuel: number }[]) => costs.reduce((sum, { fuel }) => sum + fuel, 0);

test.each(["scylla", "singlestore"])(
  "shares out the fuel that `run` counts, on %s",
  async (name) => {
    const folder = folderWith(FILES);
    const rest = ["--rows", "rows.jsonl", "--target", name];
    const profile = JSON.parse((await udfc(folder, ...PROFILE, ...rest, "--json")).stdout);
    const { stderr } = await udfc(folder, "run", "udfs.ts", "score", ...rest, "--stats");
    expect(stderr).toContain(`${profile.worst.fuel.toLocaleString("en-US")} at most`);
    expect(profile.worst.row).toBe(2);
    expect(total(profile.parts)).toBe(profile.fuel);

    const part = (name: string) =>
      profile.parts.find((each: { name: string }) => each.name === name);
    expect(part("weigh")).toMatchObject({ kind: "function" });
    expect(part("spin")).toMatchObject({ kind: "package" });
    expect(part("parse")).toMatchObject({ kind: "built-in" });
    expect(Math.abs(part("fuel tally and the rest")?.fuel ?? 0)).toBeLessThan(0.15 * profile.fuel);

    const line = (number: number) =>
      profile.lines.find(({ line }: { line: number }) => line === number);
    expect(line(4).fuel).toBeGreaterThan(3 * 500 * 10);
    expect(line(12).bytes).toBeGreaterThanOrEqual(300 * (3 + 9 + 2));
    expect(line(9).boxing).toEqual([
      expect.stringMatching(/^`values` may be an array, .* a string/),
    ]);

    const graph = JSON.parse(readFileSync(join(folder, "score.cpuprofile"), "utf8"));
    expect(graph.samples).toHaveLength(graph.timeDeltas.length);
    expect(graph.endTime / profile.fuel).toBeCloseTo(1, 2);
    const frames = graph.nodes.map(({ callFrame }: { callFrame: object }) => callFrame);
    expect(frames).toContainEqual(
      expect.objectContaining({ functionName: "weigh", lineNumber: 3 }),
    );
  },
);

test("shows where a row ran out of fuel", async () => {
  const folder = folderWith(FILES);
  const { code, stdout, stderr } = await udfc(
    folder,
    ...PROFILE,
    '"[]  "',
    "1e12",
    "--fuel-limit",
    "1000000",
  );
  expect(code).toBe(1);
  expect(stderr).toContain("ran out of fuel");
  expect(stdout).toMatch(
    /1 failed[^]*\d\d\.\d% +package +spin[^]*\d\d\.\d% +13 │ {3}return values/,
  );
});

test("shares out the fuel of a function in the general form, and says why it is in that", async () => {
  const folder = folderWith({
    "udfs.ts": `/** @udf */
      export function keys(text: string): number {
        const words = text.repeat(200).split(" ").map((word) => word + "!");
        return Reflect.ownKeys({ [text]: words }).length;
      }`,
  });
  const profile = JSON.parse((await udfc(folder, "profile", "keys", "a b", "--json")).stdout);
  expect(profile.generalReason).toMatch(/needs the general form.* at udfs\.ts:4:/);
  expect(total(profile.parts)).toBe(profile.fuel);
  expect(profile.parts).toEqual(
    expect.arrayContaining(["split", "map"].map((name) => expect.objectContaining({ name }))),
  );
  const chain = profile.lines.find(({ line }: { line: number }) => line === 3);
  expect(chain.fuel).toBeGreaterThan(0.7 * profile.fuel);
  for (const { bytes } of profile.parts) expect(bytes).toBeLessThan(profile.pages * 65_536);
  const { stdout } = await udfc(folder, "build", "--target", "scylla");
  expect(stdout).toContain("keys(text: string): number  (general form)");
});

test("explains that there is nothing to profile", async () => {
  const folder = folderWith({ ...FILES, "none.jsonl": "" });
  expect((await udfc(folder, "profile", "udfs.ts", "far", "x")).stderr).toContain("U0520");
  expect((await udfc(folder, ...PROFILE, "--rows", "none.jsonl")).stderr).toContain("U0521");
});
