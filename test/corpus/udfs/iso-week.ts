/** @udf */
export function isoWeek(moment: Date): string {
  const thursday = new Date(moment);
  thursday.setUTCHours(0, 0, 0, 0);
  thursday.setUTCDate(thursday.getUTCDate() + 4 - (thursday.getUTCDay() || 7));
  const year = thursday.getUTCFullYear();
  const week = Math.ceil(((+thursday - Date.UTC(year, 0, 1)) / 864e5 + 1) / 7);
  return `${year}-W${week < 10 ? "0" : ""}${week}`;
}
