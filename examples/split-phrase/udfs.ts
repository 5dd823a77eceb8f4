import type { Int, Table } from "udfc";

export interface PhrasePart {
  part: string;
  offset: Int;
}

/**
 * Splits a phrase into its parts, each with the offset at which it starts.
 * @udf
 */
export function* splitPhrase(phrase: string, separator: string): Table<PhrasePart> {
  let offset = 0;
  for (const part of phrase.split(separator)) {
    yield { part, offset };
    offset += part.length + separator.length;
  }
}
