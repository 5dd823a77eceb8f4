// Small statistics.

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
export function labelEntropy(labels: string[]): number {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts.values()]
    .map((count) => count / labels.length)
    .reduce((entropy, share) => entropy - share * Math.log2(share), 0);
}
