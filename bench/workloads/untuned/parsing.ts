// Parsing text.
import type { Int } from "udfc";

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
