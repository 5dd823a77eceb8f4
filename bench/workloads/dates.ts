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
