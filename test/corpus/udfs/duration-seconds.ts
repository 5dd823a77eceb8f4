const SECONDS = { weeks: 604800, days: 86400, hours: 3600, minutes: 60, seconds: 1 };
const amount = (name: string, unit: string) => String.raw`(?:(?<${name}>\d+(?:[.,]\d+)?)${unit})?`;
const DURATION = new RegExp(
  `^P${amount("weeks", "W")}${amount("days", "D")}` +
    `(?:T${amount("hours", "H")}${amount("minutes", "M")}${amount("seconds", "S")})?$`,
);

/** @udf */
export function durationSeconds(iso: string): number | null {
  const groups = iso.match(DURATION)?.groups;
  if (!groups) return null;
  return Object.entries(groups)
    .filter(([, value]) => value !== undefined)
    .map(([unit, value]) => SECONDS[unit as keyof typeof SECONDS] * +value.replace(",", "."))
    .reduce((total, seconds) => total + seconds, 0);
}
