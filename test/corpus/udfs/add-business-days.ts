import type { Int, LocalDate } from "udfc";

const toDay = (date: Date) => date.toISOString().split("T")[0];

/** @udf */
export function addBusinessDays(start: LocalDate, days: Int, holidays: LocalDate[]): LocalDate {
  const date = new Date(start);
  let remaining = Math.abs(days);
  while (remaining > 0) {
    date.setDate(date.getDate() + Math.sign(days));
    if (![0, 6].includes(date.getDay()) && holidays.indexOf(toDay(date)) === -1) remaining--;
  }
  return toDay(date);
}
