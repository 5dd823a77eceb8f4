import { expect, test } from "vitest";
import { disassemble, printListing } from "../../src/targets/wasm/listing.js";
import { build } from "./build.js";

const SOURCE = `/** @udf */ export function sum(left: Vector<67>, right: Vector<67>): Vector<67> {
  const total = new Float32Array(left.length);
  for (let index = 0; index < left.length; index++) total[index] = left[index] + right[index];
  return total;
}`;

test("a plain loop over vectors uses SIMD, and rounds as Node does", async () => {
  const built = await build(SOURCE, { apart: true });
  const listing = await disassemble(built.compiled("sum").modules[0]!.wasm);
  expect(printListing(listing)).toContain("f32x4.add");
  const [left, right] = [3, 7e-8].map((scale) =>
    Float32Array.from({ length: 67 }, (_, index) => scale / (index + 1)),
  );
  const expected = left!.map((element, index) => element + right![index]!);
  expect((await built.host("sum")).call([left, right])).toEqual(expected);
});

test("a switch of hundreds of cases assembles, though it nests as deeply", async () => {
  const cases = Array.from(
    { length: 400 },
    (_, code) => `case ${code}: text += "${code}"; if (more-- <= 0) break;`,
  );
  const built = await build(`/** @udf */ export function label(code: Int, more: Int): string {
    let text = "";
    switch (code) { ${cases.join("\n")} }
    return text;
  }`);
  expect((await built.host("label", { fuelLimit: 1e8 })).call([398, 1])).toBe("398399");
});
