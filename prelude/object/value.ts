export function requireValue(value: unknown): void {
  if (value === undefined || value === null)
    throw new TypeError("Cannot convert undefined or null to object");
}
