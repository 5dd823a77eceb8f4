// Letter case counts in the names of tables, table functions and external functions, and in no others.

export interface Named {
  readonly name: string;
  readonly ignoresCase: boolean;
}

export function answersTo({ name, ignoresCase }: Named, used: string): boolean {
  return name === used || (ignoresCase && name.toLowerCase() === used.toLowerCase());
}

/** Whether the server takes the two for one. */
export function collide(left: Named, right: Named): boolean {
  return answersTo(
    { name: left.name, ignoresCase: left.ignoresCase && right.ignoresCase },
    right.name,
  );
}

/** From a function's statement, as udfc wrote it or as the server shows it. */
export function isCaseSensitive(statement: string): boolean {
  const outsideQuotes = statement.replace(/'[^']*'|`[^`]*`/g, "");
  return /\b(EXTERNAL\s+FUNCTION|RETURNS\s+TABLE)\b/i.test(outsideQuotes);
}
