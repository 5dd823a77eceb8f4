// Small statistics.
import type { Int } from "udfc";

/** @udf */
export function maximumDrawdown(prices: number[]): number {
  let peak = -Infinity;
  let worst = 0;
  for (const price of prices) {
    peak = Math.max(peak, price);
    worst = Math.max(worst, (peak - price) / peak);
  }
  return worst;
}

/** @udf */
export function giniCoefficient(incomes: number[]): number {
  const sorted = [...incomes].sort((left, right) => left - right);
  let total = 0;
  let weighted = 0;
  for (const [index, income] of sorted.entries()) {
    total += income;
    weighted += (index + 1) * income;
  }
  if (total === 0) return 0;
  return (2 * weighted) / (sorted.length * total) - (sorted.length + 1) / sorted.length;
}

/** @udf */
export function netPromoterScore(ratings: Int[]): Int {
  if (ratings.length === 0) return 0;
  const promoters = ratings.filter((rating) => rating >= 9).length;
  const detractors = ratings.filter((rating) => rating <= 6).length;
  return Math.round((100 * (promoters - detractors)) / ratings.length);
}
