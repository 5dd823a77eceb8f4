import type { Int } from "udfc";

export interface UserAgent {
  browser: string;
  majorVersion: Int | null;
  system: string;
  device: "bot" | "tablet" | "phone" | "desktop";
}

// The order matters: Edge also claims to be Chrome, and Chrome to be Safari.
const BROWSERS: [name: string, pattern: RegExp][] = [
  ["Edge", /Edg(?:e|A|iOS)?\/(\d+)/],
  ["Opera", /(?:OPR|Opera)[/ ](\d+)/],
  ["Firefox", /(?:Firefox|FxiOS)\/(\d+)/],
  ["Chrome", /(?:Chrome|CriOS)\/(\d+)/],
  ["Safari", /Version\/(\d+).*Safari/],
];

const SYSTEMS = [
  { name: "Windows", pattern: /windows nt/i },
  { name: "iOS", pattern: /iphone|ipad|ipod/i },
  { name: "macOS", pattern: /mac os x/i },
  { name: "Android", pattern: /android/i },
  { name: "Linux", pattern: /linux/i },
];

function deviceOf(header: string): UserAgent["device"] {
  if (/bot\b|crawler|spider/i.test(header)) return "bot";
  if (/iPad|Android(?!.*Mobile)/.test(header)) return "tablet";
  return header.includes("Mobi") ? "phone" : "desktop";
}

/**
 * Reads the browser, system and kind of device from a User-Agent header.
 * @udf
 */
export function parseUserAgent(header: string): UserAgent {
  const agent: UserAgent = {
    browser: "Other",
    majorVersion: null,
    system: SYSTEMS.find(({ pattern }) => pattern.test(header))?.name ?? "Other",
    device: deviceOf(header),
  };
  for (const [name, pattern] of BROWSERS) {
    const match = header.match(pattern);
    if (match) return { ...agent, browser: name, majorVersion: parseInt(match[1], 10) };
  }
  return agent;
}
