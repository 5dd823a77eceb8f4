function trigrams(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of text.toLowerCase().split(/\W+/)) {
    if (!word) continue;
    const padded = `  ${word} `;
    for (let i = 0; i < padded.length - 2; i++) {
      const gram = padded.substring(i, i + 3);
      counts.set(gram, (counts.get(gram) || 0) + 1);
    }
  }
  return counts;
}

/** @udf */
export function trigramSimilarity(left: string, right: string): number | null {
  const a = trigrams(left);
  const b = trigrams(right);
  if (a.size === 0 || b.size === 0) return null;

  let dot = 0;
  a.forEach((count, gram) => (dot += count * (b.get(gram) ?? 0)));
  return Number((dot / Math.hypot(...a.values()) / Math.hypot(...b.values())).toPrecision(6));
}
