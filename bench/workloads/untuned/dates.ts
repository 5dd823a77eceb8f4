// Dates and durations.
import type { Int } from "udfc";

/** @udf */
export function addBusinessDays(day: string, count: Int): string {
  const date = new Date(day);
  let remaining = count;
  while (remaining > 0) {
    date.setUTCDate(date.getUTCDate() + 1);
    const weekday = date.getUTCDay();
    if (weekday !== 0 && weekday !== 6) remaining--;
  }
  return date.toISOString().split("T")[0];
}

/** @udf */
export function ageInYears(birthday: string, today: string): Int {
  const born = new Date(birthday);
  const now = new Date(today);
  const years = now.getUTCFullYear() - born.getUTCFullYear();
  const months = now.getUTCMonth() - born.getUTCMonth();
  const isStillToCome = months < 0 || (months === 0 && now.getUTCDate() < born.getUTCDate());
  return isStillToCome ? years - 1 : years;
}
