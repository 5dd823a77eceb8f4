/** `wordCount` is `word_count`, `parseHTTPHeader` is `parse_http_header`, and `sha256` stays. */
export function snakeCase(name: string): string {
  return name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, "$1_$2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1_$2")
    .toLowerCase();
}

/** The name of a column that has none: `a` to `z`, then `aa`, as in a spreadsheet. */
export function columnName(index: number): string {
  const letter = String.fromCharCode("a".charCodeAt(0) + (index % 26));
  return index < 26 ? letter : columnName(Math.floor(index / 26) - 1) + letter;
}

/** The name is also that of a file, and MySQL's identifiers end here. */
export const LONGEST_NAME = 64;

/** Whether an annotation can give this name. */
export function isDatabaseName(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && name.length <= LONGEST_NAME;
}
