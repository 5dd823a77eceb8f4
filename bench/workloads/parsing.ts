// Parsing text.
import type { Int } from "udfc";

/** @udf */
export function compareVersions(left: string, right: string): Int {
  const first = left.split(".").map(Number);
  const second = right.split(".").map(Number);
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    const difference = (first[index] ?? 0) - (second[index] ?? 0);
    if (difference !== 0) return difference > 0 ? 1 : -1;
  }
  return 0;
}

/** @udf */
export function queryValue(url: string, name: string): string {
  const query = url.split("?")[1] ?? "";
  for (const pair of query.split("&")) {
    const [key, value = ""] = pair.split("=");
    if (key === name) return decodeURIComponent(value);
  }
  return "";
}

const LOG_LINE = /^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+)[^"]*" (\d{3}) (\d+)/;

/** @udf */
export function bytesServed(line: string): Int {
  const match = line.match(LOG_LINE);
  if (!match || match[3] !== "GET" || Number(match[5]) >= 400) return 0;
  return parseInt(match[6], 10);
}

/** @udf */
export function priceInCents(price: string): Int {
  const amount = parseFloat(price.replace(/[^0-9.-]/g, ""));
  return Number.isNaN(amount) ? 0 : Math.round(amount * 100);
}
