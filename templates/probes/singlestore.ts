// What `udfc doctor --url` creates on SingleStore. `src/targets/singlestore/probes.ts` has the queries.
import type { Aggregate, Decimal, Int, LocalDate, LocalTime, Table, Vector } from "udfc";

/** @udf udfc_probe_call */
export function call(text: string): string {
  if (text !== "local") throw new RangeError("probed on purpose");
  return `${text} é😀`;
}

/** @udf udfc_probe_casts */
export function casts(at: Date, price: Decimal<5, 2>): LocalDate | null {
  return price === "1.50" && at.getTime() === 86_400_000 ? "2024-02-29" : null;
}

/** @udf udfc_probe_vector */
export function vector(values: Vector<16>): Vector<16> {
  const doubled = new Float32Array(values.length);
  for (let index = 0; index < values.length; index++) doubled[index] = values[index]! * 2;
  return doubled;
}

/** @udf udfc_probe_nested */
export function nested(outer: { inner: { size: Int | null } }, more: Int[] | null): Int[] | null {
  return more ?? [outer.inner.size ?? 7];
}

type Three = [string, string, string];

/** @udf udfc_probe_wide */
export function wide(first: Three, second: Three, third: Three): string {
  return first[0] + second[1] + third[2];
}

/** @udf udfc_probe_rows */
export function rows(size: Int | null): Table<{ size: Int | null }> {
  return [{ size }];
}

/** @aggregate udfc_probe_total */
export const total: Aggregate<{ sum: Int }, [value: Int | null], Int> = {
  init: () => ({ sum: 0 }),
  step: ({ sum }, value) => ({ sum: sum + (value ?? 10) }),
  merge: (left, right) => ({ sum: left.sum + right.sum }),
  finish: ({ sum }) => sum,
};

/** @aggregate udfc_probe_longest */
export const longest: Aggregate<string, [text: string]> = {
  init: () => "",
  step: (best, text) => (text.length > best.length ? text : best),
  merge: (best, text) => (text.length > best.length ? text : best),
};

/** @aggregate udfc_probe_least */
export const least: Aggregate<Int[], [values: Int[]], Int | null> = {
  init: () => [],
  step: (all, values) => [...all, ...values],
  merge: (left, right) => [...left, ...right],
  finish: (all) => (all.length > 0 ? Math.min(...all) : null),
};

/** @udf udfc_probe_remote @remote */
export function remote(text: string, size: Int | null): string {
  return `${text} ${size}`;
}

/** @udf udfc_probe_values @remote */
export function values(
  at: Date,
  day: LocalDate,
  time: LocalTime,
  price: Decimal<5, 2>,
  bytes: Uint8Array,
): string {
  return [at.toISOString(), day, time, price, bytes].join(" ");
}
