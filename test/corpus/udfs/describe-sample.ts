interface Summary {
  min: number;
  max: number;
  median: number;
  deviation: number;
  outliers: number[];
}

function quantile(sorted: ArrayLike<number>, q: number) {
  const position = (sorted.length - 1) * q;
  const base = ~~position;
  const next = sorted[base + 1];
  return next === undefined
    ? sorted[base]
    : sorted[base] + (position - base) * (next - sorted[base]);
}

/** @udf */
export function describeSample(sample: (number | null)[]): Summary | null {
  const values = sample.filter((v): v is number => v !== null && Number.isFinite(v));
  if (values.length === 0) return null;

  const sorted = Float64Array.from(values).sort();
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((q) => quantile(sorted, q));
  const mean = sorted.reduce((a, b) => a + b) / sorted.length;
  const variance = values.map((v) => Math.pow(v - mean, 2)).reduce((a, b) => a + b) / values.length;
  return {
    min: Math.min.apply(null, values),
    max: Math.max(...values),
    median,
    deviation: Math.round(Math.sqrt(variance) * 1000) / 1000,
    outliers: values.filter((v) => v < q1 - 1.5 * (q3 - q1) || v > q3 + 1.5 * (q3 - q1)),
  };
}
