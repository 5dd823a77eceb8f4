function decode(part: string) {
  try {
    return decodeURIComponent(part.replace(/\+/g, " "));
  } catch {
    return part;
  }
}

/** @udf */
export function queryParameters(url: string): Record<string, string> {
  const [, query = ""] = url.split("#")[0].split("?");
  return query
    .split("&")
    .filter(Boolean)
    .reduce(
      (params, pair) => {
        const [key, ...rest] = pair.split("=");
        params[decode(key)] = decode(rest.join("="));
        return params;
      },
      {} as Record<string, string>,
    );
}
