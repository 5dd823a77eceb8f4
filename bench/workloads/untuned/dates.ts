// Dates and durations.
import type { Int } from "udfc";

/** @udf */
export function renewalDate(start: string, months: Int): string {
  const date = new Date(start);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + months;
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  const renewal = new Date(Date.UTC(year, month, Math.min(date.getUTCDate(), lastDay)));
  return renewal.toISOString().substring(0, 10);
}

const PERIODS = [
  { unit: "year", seconds: 31536000 },
  { unit: "month", seconds: 2592000 },
  { unit: "day", seconds: 86400 },
  { unit: "hour", seconds: 3600 },
  { unit: "minute", seconds: 60 },
];

/** @udf */
export function timeAgo(moment: string, now: string): string {
  const elapsed = (Date.parse(now) - Date.parse(moment)) / 1000;
  const period = PERIODS.find(({ seconds }) => elapsed >= seconds);
  if (!period) return "just now";
  const count = Math.floor(elapsed / period.seconds);
  return `${count} ${period.unit}${count === 1 ? "" : "s"} ago`;
}
