import type { Int } from "udfc";

const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\w.-]+))?(?:\+[\w.-]+)?$/;

function parse(version: string): { release: number[]; prerelease: (string | number)[] } {
  const match = VERSION.exec(version);
  if (!match) throw new TypeError(`not a version: ${JSON.stringify(version)}`);
  return {
    release: match.slice(1, 4).map((part) => Number(part ?? 0)),
    prerelease: match[4]?.split(".").map((part) => (/^\d+$/.test(part) ? +part : part)) ?? [],
  };
}

function compareParts(left: (string | number)[], right: (string | number)[]): number {
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const [a, b] = [left[index], right[index]];
    if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
    if (a !== b) return a < b ? -1 : 1;
  }
  return Math.sign(left.length - right.length);
}

/**
 * Orders two semantic versions: -1, 0 or 1. A prerelease comes before its release.
 * @udf
 */
export function compareVersions(left: string, right: string): Int {
  const [a, b] = [left, right].map(parse);
  return (
    compareParts(a.release, b.release) ||
    Number(!a.prerelease.length) - Number(!b.prerelease.length) ||
    compareParts(a.prerelease, b.prerelease)
  );
}
