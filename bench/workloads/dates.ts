// Dates and durations.
import type { Int } from "udfc";

const DAY = 24 * 60 * 60 * 1000;

/** @udf */
export function daysBetween(from: string, to: string): Int {
  return Math.round((new Date(to).getTime() - new Date(from).getTime()) / DAY);
}

/** @udf */
export function clockTime(seconds: Int): string {
  const pad = (value: number): string => String(value).padStart(2, "0");
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor((seconds % 3600) / 60);
  return `${pad(hours)}:${pad(minutes)}:${pad(seconds % 60)}`;
}

/** @udf */
export function quarterOf(epochSeconds: Int): string {
  const date = new Date(epochSeconds * 1000);
  return `${date.getUTCFullYear()}-Q${Math.floor(date.getUTCMonth() / 3) + 1}`;
}

/** @udf */
export function startOfWeek(day: string): string {
  const date = new Date(day);
  date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() + 6) % 7));
  return date.toISOString().slice(0, 10);
}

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
