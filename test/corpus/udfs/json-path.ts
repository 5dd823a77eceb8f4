/** @udf */
export function jsonPath(json: string, path: string, fallback?: string): string | undefined {
  let parsed;
  try {
    parsed = JSON.parse(json);
  } catch (error) {
    if (error instanceof SyntaxError) return fallback;
    throw error;
  }
  const found = path
    .replace(/\[(\d+)]/g, ".$1")
    .split(".")
    .filter((key) => key.length > 0)
    .reduce((node, key) => node?.[key], parsed);

  if (found === undefined) return fallback;
  return typeof found === "string" ? found : JSON.stringify(found);
}
