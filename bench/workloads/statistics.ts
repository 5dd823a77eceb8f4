// Small statistics.
import type { Int } from "udfc";

/** @udf */
export function standardDeviation(values: number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.map((value) => (value - mean) ** 2);
  return Math.sqrt(squares.reduce((sum, value) => sum + value, 0) / values.length);
}

/** @udf */
export function percentile(values: number[], share: number): number {
  const sorted = [...values].sort((left, right) => left - right);
  const position = (sorted.length - 1) * share;
  const below = Math.floor(position);
  const above = Math.ceil(position);
  return sorted[below] + (sorted[above] - sorted[below]) * (position - below);
}

/** @udf */
export function movingAverage(values: number[], size: Int): number[] {
  const averages: number[] = [];
  for (let start = 0; start + size <= values.length; start++) {
    const window = values.slice(start, start + size);
    averages.push(window.reduce((sum, value) => sum + value, 0) / size);
  }
  return averages;
}

/** @udf */
export function histogram(values: number[], bins: Int): Int[] {
  const least = Math.min(...values);
  const width = (Math.max(...values) - least) / bins;
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[Math.min(bins - 1, Math.floor((value - least) / width))]++;
  return counts;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** @udf */
export function correlation(first: number[], second: number[]): number {
  const firstMean = mean(first);
  const secondMean = mean(second);
  let covariance = 0;
  let firstSquares = 0;
  let secondSquares = 0;
  first.forEach((value, index) => {
    const firstDeviation = value - firstMean;
    const secondDeviation = second[index] - secondMean;
    covariance += firstDeviation * secondDeviation;
    firstSquares += firstDeviation ** 2;
    secondSquares += secondDeviation ** 2;
  });
  return covariance / Math.sqrt(firstSquares * secondSquares);
}

/** @udf */
export function labelEntropy(labels: string[]): number {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts.values()]
    .map((count) => count / labels.length)
    .reduce((entropy, share) => entropy - share * Math.log2(share), 0);
}
