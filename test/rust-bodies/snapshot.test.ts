import { expect, test } from "vitest";
import { JUNK_BYTE, prepareModule } from "../../src/targets/scylla/host/conditions.js";
import { compileCrate } from "../../src/toolchain/compile.js";

const SOURCE = `#![no_std]
extern crate alloc;
use alloc::{vec, vec::Vec};
use udfc_runtime::*;
standalone!();

static TABLE: Global<Vec<u32>> = Global::unset();

export_set_up!(|input| {
    if input.is_empty() {
        failure::fail_with(b"Error", b"there is no input");
    }
    let mut table = vec![0; 40_000];
    let scratch = vec![7u8; 3_000_000];
    for (slot, byte) in table.iter_mut().step_by(1000).zip(input) {
        *slot = u32::from(*byte) * u32::from(core::hint::black_box(&scratch)[0]);
    }
    TABLE.set(table);
});

#[no_mangle]
extern "C" fn total(extra: usize) -> u32 {
    let ones = core::hint::black_box(vec![1u32; extra]);
    let sum = TABLE.peek().iter().chain(&ones).sum();
    drop(ones);
    finish_call();
    sum
}
`;

const crate = { source: SOURCE, dependencies: ["udfc_runtime"] };

test("an instance starts with what set-up left, even in memory that is not zeroed", async () => {
  const setUpInput = new Uint8Array(1_000_000).fill(2);
  const wasm = await compileCrate({ ...crate, setUpInput });
  const { module, initialPages } = await prepareModule(wasm, false);
  const memory = new WebAssembly.Memory({ initial: initialPages });
  new Uint8Array(memory.buffer).fill(JUNK_BYTE);
  const { exports } = new WebAssembly.Instance(module, { host: { memory } });
  const total = exports["total"] as (extra: number) => number;

  expect([total(1), total(100_000), total(5)]).toEqual([561, 100_560, 565]);
  expect(exports).not.toHaveProperty("udfc_set_up");
  // Neither the input, the scratch space nor the table's zeros are in the module.
  expect(initialPages).toBe(4);
  expect(wasm.length).toBeLessThan(3000);
});

test("a set-up that fails says why", async () => {
  await expect(compileCrate({ ...crate, quick: true })).rejects.toThrow("there is no input");
});
