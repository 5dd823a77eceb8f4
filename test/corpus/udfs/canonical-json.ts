const camelToSnake = (key: string) => key.replace(/([a-z0-9])([A-Z])/g, "$1_$2").toLowerCase();

/** @udf */
export function canonicalJson(text: string, pretty: boolean): string {
  return JSON.stringify(
    JSON.parse(text),
    (_key, value) =>
      value && typeof value === "object" && !Array.isArray(value)
        ? Object.fromEntries(
            Object.keys(value)
              .sort()
              .map((key) => [camelToSnake(key), value[key]]),
          )
        : value,
    pretty ? 2 : undefined,
  );
}
