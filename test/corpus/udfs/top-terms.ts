import type { Int, Table } from "udfc";

const STOP_WORDS = Object.freeze(["a", "an", "and", "in", "is", "of", "the", "to"]);

/** @udf */
export function topTerms(text: string, limit: Int): Table<{ term: string; uses: Int; first: Int }> {
  const seen: Record<string, { uses: number; first: number }> = Object.create(null);
  const word = /[#@]?[a-z][a-z']*/gi;
  let match: RegExpExecArray | null;
  while ((match = word.exec(text)) !== null) {
    const term = match[0].toLowerCase();
    if (STOP_WORDS.includes(term)) continue;
    (seen[term] ??= { uses: 0, first: match.index }).uses++;
  }
  return Object.entries(seen)
    .sort(([, a], [, b]) => b.uses - a.uses || a.first - b.first)
    .slice(0, limit)
    .map(([term, counts]) => ({ term, ...counts }));
}
