// Functions that need Node, one of each shape. SingleStore calls them through `udfc serve`.
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Column, Int, Table, Vector } from "udfc";

/**
 * Compresses a text, on Node's thread pool. The rows of a batch run concurrently.
 * @udf @remote
 */
export async function gzipText(text: string): Promise<Uint8Array> {
  return promisify(gzip)(text);
}

/**
 * Splits a text into sentences by the rules of a language.
 * @udf @remote
 */
export function* sentences(text: string, locale = "en"): Table<{ sentence: string; start: Int }> {
  const segmenter = new Intl.Segmenter(locale, { granularity: "sentence" });
  for (const { segment, index } of segmenter.segment(text)) {
    yield { sentence: segment.trim(), start: index };
  }
}

/**
 * Embeds each text as its share of each vowel. It is called once a batch, as a model would be.
 * @udf @remote
 */
export function embed(texts: Column<string>): Column<Vector<5>> {
  return Array.from(texts, (text) => {
    const counts = [..."aeiou"].map((vowel) => text.toLowerCase().split(vowel).length - 1);
    const length = Math.hypot(...counts) || 1;
    return Float32Array.from(counts, (count) => count / length);
  });
}

/**
 * Writes each amount in several currencies. The formats are built once a batch.
 * @udf @remote
 */
export function priceLabels(amounts: Column<number>): Column<Table<[string, string]>> {
  const formats = ["EUR", "JPY"].map(
    (currency) => [currency, new Intl.NumberFormat("en", { style: "currency", currency })] as const,
  );
  return Array.from(amounts, (amount) =>
    formats.map(([currency, format]): [string, string] => [currency, format.format(amount)]),
  );
}
