// Ending a local call no later than ScyllaDB's native stack would end it. Node's own is far larger.
import type { ListedFunction, Listing } from "../../wasm/listing.js";
import { Frames } from "./frames.js";

/** The exported global that holds the bytes left. The host fills it before each call. */
export const STACK_EXPORT = "udfc_stack";

/** The server's 128 KiB, less room for Wasmtime's entry into the module. */
export const STACK_BYTES = 127 * 1024;

const CALL = /\bcall \d+|\bcall_indirect (?:\d+ )?\(type \d+\)/g;

/** The most stack that any call can take, which with recursion has no bound. */
function deepestUse({ functions }: Listing, sizes: ReadonlyMap<number, number>): number {
  const byIndex = new Map(functions.map((listed) => [listed.index, listed]));
  const known = new Map<number, number>();
  const useOf = (index: number): number => {
    const listed = byIndex.get(index);
    if (!listed || known.has(index)) return known.get(index) ?? 0;
    known.set(index, Infinity);
    const calls = new Set(listed.instructions.filter((each) => /^call(_indirect | \d)/.test(each)));
    const uses = [...calls].map((call) =>
      call.startsWith("call_indirect") ? Infinity : useOf(Number(call.slice("call ".length))),
    );
    known.set(index, (sizes.get(index) ?? 0) + Math.max(0, ...uses));
    return useOf(index);
  };
  return Math.max(0, ...functions.map(({ index }) => useOf(index)));
}

/** A function takes its frame from the count as it starts, and sets the count back after each call. */
function countFrame(listed: ListedFunction, bytes: number): ListedFunction {
  const settle = "local.get $left global.set $stack";
  const entry = `global.get $stack i32.const ${bytes} i32.sub local.set $left ${settle}`;
  return {
    ...listed,
    locals: `${listed.locals}(local $left i32)`,
    instructions: [
      `${entry} local.get $left i32.const 0 i32.lt_s if unreachable end`,
      ...listed.instructions.map((line) => line.replace(CALL, (call) => `${call} ${settle}`)),
    ],
  };
}

/** Gives `changed`, which traps where `original` may overflow the server's stack. */
export function meterStack(original: Listing, changed: Listing): Listing {
  const frames = new Frames(original);
  const sizes = new Map(original.functions.map((each) => [each.index, frames.bytesOf(each)]));
  if (deepestUse(original, sizes) <= STACK_BYTES) return changed;
  const counter = `(global $stack (export "${STACK_EXPORT}") (mut i32) (i32.const ${STACK_BYTES}))`;
  return {
    head: changed.head,
    functions: changed.functions.map((each) => countFrame(each, sizes.get(each.index) ?? 0)),
    tail: [...changed.tail, counter],
  };
}
