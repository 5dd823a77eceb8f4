import type { Aggregate } from "udfc";

/** @aggregate */
export const mean: Aggregate<{ sum: number; count: number }, [value: number], number | null> = {
  init: () => ({ sum: 0, count: 0 }),
  step: ({ sum, count }, value) => ({ sum: sum + value, count: count + 1 }),
  merge: (left, right) => ({ sum: left.sum + right.sum, count: left.count + right.count }),
  finish: ({ sum, count }) => (count === 0 ? null : sum / count),
};

interface Moments {
  count: number;
  mean: number;
  /** The sum of squared distances from the mean. */
  squares: number;
}

/** Unlike a sum of squares, this stays accurate when the values are large and close together. */
function combine(left: Moments, right: Moments): Moments {
  const count = left.count + right.count;
  if (count === 0) return left;
  const distance = right.mean - left.mean;
  const weight = right.count / count;
  return {
    count,
    mean: left.mean + distance * weight,
    squares: left.squares + right.squares + distance * distance * left.count * weight,
  };
}

/**
 * The variance of a sample, or NULL for fewer than two values.
 * @aggregate
 */
export const sampleVariance: Aggregate<Moments, [value: number], number | null> = {
  init: () => ({ count: 0, mean: 0, squares: 0 }),
  step: (moments, value) => combine(moments, { count: 1, mean: value, squares: 0 }),
  merge: combine,
  finish: ({ count, squares }) => (count < 2 ? null : squares / (count - 1)),
};
