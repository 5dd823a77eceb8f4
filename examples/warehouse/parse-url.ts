import type { Int } from "udfc";

const URL_PATTERN =
  /^(?<scheme>[a-z][a-z\d+.-]*):\/\/(?:[^@/]*@)?(?<host>\[[^\]]+\]|[^:/?#]+)(?::(?<port>\d{1,5}))?(?<path>\/[^?#]*)?(?:\?(?<query>[^#]*))?(?:#(?<fragment>.*))?$/i;

const DEFAULT_PORTS: Record<string, number> = { http: 80, https: 443, ftp: 21 };

export interface UrlParts {
  scheme: string;
  host: string;
  port: Int | null;
  path: string;
  query: string | null;
  fragment: string | null;
}

/**
 * Splits an absolute URL into its parts, or gives NULL for anything else.
 * @udf
 */
export function parseUrl(url: string): UrlParts | null {
  const match = URL_PATTERN.exec(url.trim());
  if (!match?.groups) return null;

  const { host, port, path = "/", query, fragment } = match.groups;
  const scheme = match.groups.scheme.toLowerCase();
  return {
    scheme,
    host: host.toLowerCase(),
    port: port ? Number(port) : (DEFAULT_PORTS[scheme] ?? null),
    path,
    query: query ?? null,
    fragment: fragment ?? null,
  };
}
