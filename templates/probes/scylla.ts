// What `udfc doctor --url` creates on ScyllaDB. `src/targets/scylla/probes.ts` has the queries.
import type { Aggregate, Int, Vector } from "udfc";

/** @udf udfc_probe_call */
export function call(text: string): string {
  if (text !== "local") throw new RangeError("probed on purpose");
  return `${text} é😀`;
}

/**
 * Takes about a fifth of the default fuel.
 * @udf udfc_probe_work
 */
export function work(text: string): boolean {
  let hash = text.length | 1;
  for (let turn = 0; turn < 1_500_000; turn++) {
    hash ^= hash << 13;
    hash ^= hash >>> 17;
  }
  return hash !== 0;
}

const depthOf = (left: number): number => (left <= 1 ? 1 : (depthOf(left - 1) % 1000) + depthOf(0));

/** @udf udfc_probe_depth */
export function depth(text: string): Int {
  return depthOf(100 * text.length);
}

/** @aggregate udfc_probe_gather */
export const gather: Aggregate<Int[], [value: boolean], boolean> = {
  init: () => [],
  step: (all) => [...all, 1],
  merge: (left, right) => [...left, ...right],
  finish: (all) => all.length > 0,
};

/**
 * Its table may have any number of rows.
 * @aggregate udfc_probe_parallel
 */
export const parallel: Aggregate<number, [text: string | null], boolean> = {
  init: () => 0,
  step: (rows) => rows + 1,
  merge: (left, right) => left + right,
  finish: (rows) => Number.isInteger(rows),
};

/** @udf udfc_probe_vector */
export function vector(text: string): Vector<2> {
  return Float32Array.of(text.length, 0.5);
}
