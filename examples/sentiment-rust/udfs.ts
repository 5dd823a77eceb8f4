import type { Table } from "udfc";

export interface Polarity {
  compound: number;
  positive: number;
  negative: number;
  neutral: number;
}

/**
 * Scores how positive or negative an English text is, with the VADER lexicon.
 * @udf
 * @rust ./rust
 */
export declare function sentimentable(input: string): Table<Polarity>;
