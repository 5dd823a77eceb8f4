// Seeded random inputs: a call's own rows, with a few characters changed.
import fc from "fast-check";

const SEED = 1;
const OTHER_CHARACTERS = [..." \n0179aZ.,-:é中😀"];

interface Edit {
  readonly place: number;
  readonly removed: number;
  /** Chooses among the row's own characters and the others, or nothing. */
  readonly added: number | undefined;
}

const EDITS = fc.array(
  fc.record({
    place: fc.nat(),
    removed: fc.nat(2),
    added: fc.option(fc.nat(), { nil: undefined, freq: 4 }),
  }),
  { minLength: 1, maxLength: 4 },
);

function edited(row: string, edits: readonly Edit[]): string {
  const characters = [...row];
  const alphabet = [...characters, ...OTHER_CHARACTERS];
  for (const { place, removed, added } of edits) {
    const inserted = added === undefined ? "" : (alphabet[added % alphabet.length] ?? "");
    characters.splice(place % (characters.length + 1), removed, inserted);
  }
  return characters.join("");
}

export function variationsOf(rows: readonly string[], count: number): string[] {
  const variations = fc.tuple(fc.constantFrom(...rows), EDITS);
  return fc
    .sample(variations, { seed: SEED, numRuns: count, unbiased: true })
    .map(([row, edits]) => edited(row, edits));
}
