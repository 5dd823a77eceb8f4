// Parsing text.
import type { Int } from "udfc";

/** @udf */
export function pageNumbers(ranges: string): Int[] {
  const pages: number[] = [];
  for (const range of ranges.split(",")) {
    const [first, last = first] = range.split("-").map((page) => parseInt(page, 10));
    for (let page = first; page <= last; page++) pages.push(page);
  }
  return pages;
}

/** @udf */
export function preferredLanguage(header: string, supported: string[]): string {
  const accepted = header
    .split(",")
    .map((entry) => {
      const [tag, weight] = entry.trim().split(";q=");
      return { language: tag.split("-")[0], quality: weight ? parseFloat(weight) : 1 };
    })
    .sort((left, right) => right.quality - left.quality);
  return accepted.find(({ language }) => supported.includes(language))?.language ?? "en";
}

const COORDINATE = /^(\d+)°\s*(\d+)'\s*(\d+(?:\.\d+)?)"\s*([NSEW])$/;

/** @udf */
export function decimalDegrees(coordinate: string): number {
  const match = COORDINATE.exec(coordinate.trim());
  if (!match) throw new Error(`Not a coordinate: ${coordinate}`);
  const [, degrees, minutes, seconds, side] = match;
  const angle = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return side === "S" || side === "W" ? -angle : angle;
}

/** @udf */
export function resolvePath(base: string, path: string): string {
  const whole = path.startsWith("/") ? path : `${base}/${path}`;
  const segments: string[] = [];
  for (const segment of whole.split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return "/" + segments.join("/");
}
