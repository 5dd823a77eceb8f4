// Reading and writing JSON.

function flattenInto(flat: Record<string, unknown>, value: unknown, path: string): void {
  if (typeof value !== "object" || value === null) {
    flat[path] = value;
    return;
  }
  for (const [key, child] of Object.entries(value)) {
    flattenInto(flat, child, path ? `${path}.${key}` : key);
  }
}

/** @udf */
export function flattenJson(document: string): string {
  const flat: Record<string, unknown> = {};
  flattenInto(flat, JSON.parse(document), "");
  return JSON.stringify(flat);
}

interface Film {
  title: string;
  genre: string | null;
  gross: number;
}

/** @udf */
export function grossByGenre(document: string): string {
  const films: Film[] = JSON.parse(document);
  const totals: Record<string, number> = {};
  for (const film of films) {
    const genre = film.genre ?? "Other";
    totals[genre] = (totals[genre] ?? 0) + film.gross;
  }
  return JSON.stringify(totals);
}
