const TWO_LEVEL_SUFFIXES = new Set("co.uk org.uk ac.uk com.au co.jp com.br co.in".split(" "));

/** @udf */
export function registeredDomain(host: string | null): string | null {
  if (host == null || /^\d+(\.\d+){3}$/.test(host)) return host;

  const labels = host.toLowerCase().replace(/\.$/, "").split(".");
  if (labels.length < 2) return null;

  const keep = TWO_LEVEL_SUFFIXES.has(labels.slice(-2).join(".")) ? 3 : 2;
  return labels.slice(-keep).join(".");
}
