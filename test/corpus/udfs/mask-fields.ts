const escapeRegExp = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

/** @udf */
export function maskFields(line: string, fields: string[]): string {
  if (!fields.length) return line;
  const pattern = new RegExp(`\\b(${fields.map(escapeRegExp).join("|")})=("[^"]*"|\\S+)`, "gi");
  return line.replace(pattern, (_all, name, value) => `${name}=${"*".repeat(value.length)}`);
}
