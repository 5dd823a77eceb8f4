import type { Aggregate, Counter, Int, Table } from "udfc";

interface Totals {
  sum: number;
  count: Int;
}

/** @udf */
export function span(from: Int, to: Int | null): Int[] | null {
  return to === null ? null : [from, to];
}

/** @udf Sizes */
export function sizes(values: (Int | null)[]): Table<{ size: Int }> {
  return [{ size: values.length }];
}

/** @aggregate */
export const mean: Aggregate<Totals, [value: number], number> = {
  init: () => ({ sum: 0, count: 0 }),
  step: ({ sum, count }, value) => ({ sum: sum + value, count: count + 1 }),
  merge: (left, right) => ({ sum: left.sum + right.sum, count: left.count + right.count }),
  finish: ({ sum, count }) => sum / count,
};

/** @aggregate */
export const gather: Aggregate<string[], [text: string]> = {
  init: () => [],
  step: (all, text) => [...all, text],
  merge: (left, right) => [...left, ...right],
};

/** @aggregate */
export const hits: Aggregate<number, [count: Counter]> = {
  init: () => 0,
  step: (sum, count) => sum + Number(count),
  merge: (left, right) => left + right,
};
