// The tally of fuel is an upper bound for any Wasm, whatever compiled it.
import fc from "fast-check";
import loadWabt from "wabt";
import { expect, test } from "vitest";
import { meterListing } from "../../src/targets/wasm/fuel.js";
import { assemble, disassemble } from "../../src/targets/wasm/listing.js";
import { addRetirement } from "../../src/targets/scylla/retire.js";
import { limitsOf } from "../../src/targets/scylla/server.js";

const wabt = await loadWabt();
const FUNCTIONS = 4;
/** The first local of 64 bits. */
const WIDE_LOCALS = 16;
const SCAN = "v128.const i64x2 0 0 i8x16.bitmask drop";

/** A number that changes with each use. Each use also takes a step, so that every program ends. */
const CHOICE = "call $choose";
const CHOOSE = `(func $choose (result i32)
  (if (i32.eqz (global.get $steps)) (then (return (i32.const 0))))
  (global.set $steps (i32.sub (global.get $steps) (i32.const 1)))
  (global.set $seed (i32.add (i32.mul (global.get $seed) (i32.const 1664525)) (i32.const 1013904223)))
  (i32.shr_u (global.get $seed) (i32.const 30)))`;

const code = fc.memo((nesting): fc.Arbitrary<(depth: number) => string> => {
  const simple = [
    fc.nat(120).map((count) => () => "i32.const 0 drop ".repeat(count)),
    fc.nat(9).map((label) => (depth: number) => `${CHOICE} br_if ${label % depth}`),
    fc.nat(9).map((label) => (depth: number) => `${CHOICE} if br ${1 + (label % depth)} end`),
    fc
      .nat(9)
      .map((label) => (depth: number) => `block ${CHOICE} br_table 0 0 ${1 + (label % depth)} end`),
    fc.nat(FUNCTIONS - 1).map((index) => () => `${CHOICE} if call $f${index} end`),
    fc.constant(() => `${CHOICE} if i32.const 0 call_indirect (type $plain) end`),
    fc.constant(() => `${CHOICE} i32.eqz if return end`),
  ];
  const nested = () => [
    code().map((body) => (depth: number) => `block ${body(depth + 1)} end`),
    code().map((body) => (depth: number) => `loop ${body(depth + 1)} ${CHOICE} br_if 0 end`),
    // The counter is that of this depth, and `br_if` and `return` inside make the loop uncounted.
    fc.tuple(code(), fc.constantFrom(1, 3, 4), fc.nat(3)).map(
      ([body, step, more]) =>
        (depth: number) =>
          `i32.const ${step * (1 + more)} local.set ${depth} block loop block ${body(depth + 3)} end
       local.get ${depth} i32.const ${step} i32.sub local.tee ${depth} br_if 0 end end`,
    ),
    fc
      .tuple(code(), fc.constantFrom(1, 4), fc.nat(3), fc.boolean())
      .map(([body, step, more, isEndFirst]) => (depth: number) => {
        const [counter, end] = [WIDE_LOCALS + 2 * depth, WIDE_LOCALS + 2 * depth + 1];
        const sides = [
          `local.get ${counter} i64.const ${step} i64.add local.tee ${counter}`,
          `local.get ${end}`,
        ];
        return `i64.const -2 local.set ${counter} i64.const ${step * (1 + more) - 2} local.set ${end}
            block loop block ${body(depth + 3)} end
            ${(isEndFirst ? sides.reverse() : sides).join(" ")} i64.ne br_if 0 end end`;
      }),
    code().map(
      (body) => (depth: number) =>
        `block loop ${CHOICE} i32.eqz br_if 1 block ${body(depth + 3)} end br 0 end end`,
    ),
    fc
      .nat(30)
      .map(
        (count) => () => `loop ${SCAN} ${"i32.const 0 drop ".repeat(count)} ${CHOICE} br_if 0 end`,
      ),
    fc.tuple(code(), code()).map(
      ([yes, no]) =>
        (depth: number) =>
          `${CHOICE} if ${yes(depth + 1)} else ${no(depth + 1)} end`,
    ),
  ];
  return fc
    .array(fc.oneof(...simple, ...(nesting > 1 ? nested() : [])), { maxLength: 4 })
    .map((steps) => (depth: number) => steps.map((step) => step(depth)).join(" "));
});

function moduleOf(bodies: string[]) {
  const wat = `(module (type $plain (func)) (memory 1) (table funcref (elem $f1))
    (global $seed (mut i32) (i32.const 1)) (global $steps (export "steps") (mut i32) (i32.const 0))
    ${bodies.map((body, index) => `(func $f${index} (local ${"i32 ".repeat(WIDE_LOCALS)} ${"i64 ".repeat(32)}) ${body})`).join("\n")} ${CHOOSE}
    (export "run" (func $f0)))`;
  return wabt.parseWat("", wat).toBinary({}).buffer;
}

test("the tally never falls below the fuel used, and changes no behaviour", async () => {
  const programs = fc.array(code(4), { minLength: FUNCTIONS, maxLength: FUNCTIONS });
  for (const bodies of fc.sample(programs, { seed: 11, numRuns: 150 })) {
    const original = moduleOf(bodies.map((body) => body(1)));
    const listing = addRetirement(
      await disassemble(original),
      limitsOf({ limits: { fuel: 30_000 } }),
    );
    const tallying = await assemble({
      ...listing,
      tail: [...listing.tail, `(export "used" (global $used))`],
    });
    const metered = await assemble(meterListing(await disassemble(tallying)));
    const [plain, changed] = [original, metered].map(
      (wasm) =>
        new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(wasm))).exports as Record<
          string,
          WebAssembly.Global & (() => void)
        >,
    );
    const full = changed!["udfc_fuel"]!.value;
    for (let call = 0; call < 20; call++) {
      const stepsLeft = [plain!, changed!].map(
        ({ steps, run }) => ((steps!.value = 300), run!(), steps!.value),
      );
      expect(stepsLeft[1]).toBe(stepsLeft[0]);
      expect(changed!["used"]!.value).toBeGreaterThanOrEqual(full - changed!["udfc_fuel"]!.value);
    }
  }
});
