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

/** @udf */
export function csvFields(line: string): string[] {
  const fields: string[] = [];
  let field = "";
  let isQuoted = false;
  for (let index = 0; index < line.length; index++) {
    const character = line[index];
    if (character === '"') {
      if (isQuoted && line[index + 1] === '"') {
        field += '"';
        index++;
      } else {
        isQuoted = !isQuoted;
      }
    } else if (character === "," && !isQuoted) {
      fields.push(field);
      field = "";
    } else {
      field += character;
    }
  }
  fields.push(field);
  return fields;
}

const UNIT_SECONDS: Record<string, number> = { d: 86400, h: 3600, m: 60, s: 1 };

/** @udf */
export function durationInSeconds(duration: string): Int {
  let seconds = 0;
  for (const [, amount, unit] of duration.matchAll(/(\d+)\s*([dhms])/g)) {
    seconds += Number(amount) * UNIT_SECONDS[unit];
  }
  return seconds;
}

// In this order, because Edge also claims to be Chrome, and Chrome to be Safari.
const BROWSERS = [
  { name: "Edge", pattern: /Edg\/(\d+)/ },
  { name: "Firefox", pattern: /Firefox\/(\d+)/ },
  { name: "Chrome", pattern: /Chrome\/(\d+)/ },
  { name: "Safari", pattern: /Version\/(\d+).*Safari/ },
];

/** @udf */
export function browserOf(userAgent: string): string {
  for (const { name, pattern } of BROWSERS) {
    const match = pattern.exec(userAgent);
    if (match) return `${name} ${match[1]}`;
  }
  return "Other";
}

/** @udf */
export function hashtags(post: string): string[] {
  const tags = post.match(/#[\p{L}\p{N}_]+/gu) ?? [];
  return [...new Set(tags.map((tag) => tag.slice(1).toLowerCase()))];
}
