import { expect, vi } from "vitest";
import { exportsOf } from "../../src/targets/singlestore/exports.js";
import { Guest } from "../../src/targets/singlestore/host/abi.js";
import { type Call, throughJco } from "./peers.js";
import type { Built } from "./support.js";

export function jcoFor({ functions }: Built): Promise<Call> {
  const exports = functions.flatMap(({ signature }) => exportsOf(signature, {}));
  return throughJco(functions[0]!.modules[0]!.wasm, exports);
}

/** Repeats through jco each call into Wasm that `action` makes, and expects the same results. */
export function expectSameThroughJco(jco: Call, action: () => void): void {
  const spy = vi.spyOn(Guest.prototype, "call");
  try {
    action();
    const { calls, results } = spy.mock;
    expect(calls.length).toBeGreaterThan(0);
    const repeated = calls.map(([target, values]) => jco(target.exportName, values));
    expect(repeated).toEqual(results.map(({ value }) => value));
  } finally {
    spy.mockRestore();
  }
}
