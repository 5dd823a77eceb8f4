// Names and literals in SingleStore's SQL.

export function quoteName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

export function qualifiedName(name: string, schema: string | undefined): string {
  return schema === undefined ? quoteName(name) : `${quoteName(schema)}.${quoteName(name)}`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("\\", "\\\\").replaceAll("'", "''")}'`;
}
