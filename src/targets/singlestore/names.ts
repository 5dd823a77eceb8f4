// Names that must not clash, and names that WIT accepts.

/** `wanted`, or that with a number after it, which is then taken too. SQL ignores case. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}${count}`;
  taken.add(name.toLowerCase());
  return name;
}

export function takenNames(owners: readonly { readonly name: string }[]): Set<string> {
  return new Set(owners.map(({ name }) => name.toLowerCase()));
}

/** Lower-case ASCII words that each start with a letter, so `sha_256` becomes `sha256`. */
export function kebabCase(name: string): string {
  const ascii = name
    .toLowerCase()
    .replace(/[^\0-\x7f]/gu, (character) => `u${character.codePointAt(0)?.toString(16)}`);
  const words = ascii.split(/[^a-z0-9]+/).filter((word) => word !== "");
  const joined = words.join("-").replace(/-(?=\d)/g, "");
  return /^[a-z]/.test(joined) ? joined : `x${joined}`;
}

/** The name that the server derives from one in WIT. */
export function fromKebabCase(name: string): string {
  return name.replaceAll("-", "_");
}

/** The same fields, under distinct names that come through WIT unchanged. */
export function withWitNames<Named extends { readonly name: string }>(
  fields: readonly Named[],
): Named[] {
  const taken = new Set<string>();
  return fields.map((field) => ({
    ...field,
    name: claimName(fromKebabCase(kebabCase(field.name)), taken),
  }));
}
