// Seeded rows for comparing the built-ins with Node. `UDFC_FUZZ_RUNS` multiplies their number.
import fc from "fast-check";

const SCALE = Number(process.env["UDFC_FUZZ_RUNS"] ?? 1);

export function fuzzed(count: number, ...columns: fc.Arbitrary<unknown>[]): unknown[][] {
  return fc.sample(fc.tuple(...columns), { seed: 20, numRuns: Math.ceil(count * SCALE) });
}

export function each(...values: unknown[]): unknown[][] {
  return values.map((value) => [value]);
}

/** Every way to take one value from each list. */
export function crossed(...lists: (readonly unknown[])[]): unknown[][] {
  const extend = (rows: unknown[][], list: readonly unknown[]) =>
    rows.flatMap((row) => list.map((value) => [...row, value]));
  return lists.reduce(extend, [[]]);
}

export function between(min: number, max: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min, max }));
}

/** Text made of up to `maxLength` of the pieces. */
export function textOf(pieces: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
}

/** Characters of each size in UTF-8, with both halves of a pair on their own. */
export const MIXED = ["a", "b", " ", "é", "€", "\ufb00", "😀", "😁", "\ud83d", "\ude00"];

export const SPECIAL_NUMBERS = [0, -0, NaN, Infinity, -Infinity, 0.5, -0.5, 1, -1, 1.5, -2.5];

/** Doubles of every magnitude, short decimals, halves and integers. */
export const DOUBLES = fc.oneof(
  fc.noBias(fc.double()),
  fc.double(),
  fc.tuple(fc.integer(), between(0, 12)).map(([digits, places]) => digits / 10 ** places),
  fc.tuple(fc.integer(), between(0, 12)).map(([digits, places]) => digits / 2 ** places),
  fc.maxSafeInteger(),
  fc.constantFrom(...SPECIAL_NUMBERS),
);
