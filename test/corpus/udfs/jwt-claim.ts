/** @udf */
export function jwtClaim(token: string, claim: string): string | null {
  const parts = token.replace(/^Bearer\s+/i, "").split(".");
  if (parts.length != 3) return null;
  try {
    const binary = atob(parts[1].replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (c) => c.charCodeAt(0));
    const claims = JSON.parse(new TextDecoder().decode(bytes));
    return claim in claims ? `${claims[claim]}` : null;
  } catch {
    return null;
  }
}
