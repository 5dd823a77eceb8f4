const chunks = (name: string) =>
  name.split(/(\d+)/).map((chunk, i) => (i % 2 ? chunk.padStart(12, "0") : chunk.toLowerCase()));

/** @udf */
export const naturalSort = (names: string[]): string[] =>
  [...new Set(names)]
    .map((name) => ({ name, key: chunks(name).join("") }))
    .sort((a, b) => a.key.localeCompare(b.key))
    .map(({ name }) => name);
