// Runs both in Node and compiled, so that the two results can be compared as exact text.

export function show(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value === "number") return value === 0 && 1 / value < 0 ? "-0" : `${value}`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return `${value}`;
  let text = "";
  if (Symbol.iterator in value || Array.isArray(value)) {
    for (const item of value as Iterable<unknown>) text += `${show(item)}, `;
    return Array.isArray(value) ? `[${text}]` : `<${text}>`;
  }
  for (const [key, item] of Object.entries(value)) text += `${key}: ${show(item)}, `;
  return `{${text}}`;
}

export function readText(next: () => number): string {
  let text = "";
  for (let count = next(); count > 0; count--) text += String.fromCharCode(next());
  return text;
}
