// Dates, times and durations as people and other programs write them, in their JSON forms.
import type { DateOrder } from "../options.js";
import { quoted, refuseValue } from "./refuse.js";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const YEAR_FIRST = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)(?!\d)(.*)$/;
const YEAR_LAST = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)(?!\d)(.*)$/;
const DAY_THEN_NAME =
  /^(?:[a-z]+, )?(\d\d?)(?:st|nd|rd|th|\.)?[ -]([a-z]{3,})[.,]?[ -](\d{4})(.*)$/i;
const NAME_THEN_DAY = /^(?:[a-z]+, )?([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(.*)$/i;

function orderShownBy(first: number, second: number): DateOrder | undefined {
  if (first > 12 && second <= 12) return "dmy";
  return second > 12 && first <= 12 ? "mdy" : undefined;
}

function isoDay(year: string, month: string | number, day: string): string {
  return `${year}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
}

/** `1:30 PM` is `13:30`. */
export function clockText(text: string): string {
  const [, hour, rest, half] = /^(0?[1-9]|1[0-2])(:[\d:.]+)\s?([ap])m$/i.exec(text) ?? [];
  if (half === undefined) return text.replace(/^\d:/, "0$&");
  const hours = (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
  return `${String(hours).padStart(2, "0")}${rest}`;
}

/** Which of the day and the month comes first in one file. */
export class DateStyle {
  #order: DateOrder | undefined;
  #hasMetDoubt = false;

  constructor(given: DateOrder | undefined) {
    this.#order = given;
  }

  /** Whether more rows could settle dates that were seen. */
  get isInDoubt(): boolean {
    return this.#hasMetDoubt && this.#order === undefined;
  }

  observe(text: string): void {
    const [, first, second] = YEAR_LAST.exec(text.trim()) ?? [];
    if (first === undefined) return;
    this.#hasMetDoubt = true;
    this.#order ??= orderShownBy(Number(first), Number(second));
  }

  /** Text that is no date at all is given back, to be refused with the others. */
  isoText(text: string): string {
    const [day, rest] = this.#splitDay(text) ?? [];
    if (day === undefined) return text;
    const clock = (rest ?? "").replace(/^(T|,?\s+)/i, "").replace(/ ?(UTC|GMT)$/i, "Z");
    return clock === "" ? day : `${day}T${clockText(clock)}`;
  }

  #splitDay(text: string): readonly [string, string | undefined] | undefined {
    const [, year, month = "", day = "", rest] = YEAR_FIRST.exec(text) ?? [];
    if (year !== undefined) return [isoDay(year, month, day), rest];
    return this.#withYearLast(text) ?? withMonthName(text);
  }

  #withYearLast(text: string): readonly [string, string | undefined] | undefined {
    const [, first = "", second = "", year, rest] = YEAR_LAST.exec(text) ?? [];
    if (year === undefined) return undefined;
    if (year.length < 4) {
      refuseValue(`${quoted(text)} does not say its century`, "write years with four digits");
    }
    const shown = orderShownBy(Number(first), Number(second));
    this.#order ??= shown;
    if (shown !== undefined && shown !== this.#order) {
      const leading = this.#order === "dmy" ? "day" : "month";
      refuseValue(`${quoted(text)} is no date in a file whose dates start with the ${leading}`);
    }
    if (this.#order === undefined && Number(first) !== Number(second)) {
      refuseValue(
        `${quoted(text)} does not say which part is the day and which the month`,
        "pass `--date-order dmy` or `--date-order mdy`",
      );
    }
    const [day, month] = this.#order === "dmy" ? [first, second] : [second, first];
    return [isoDay(year, month, day), rest];
  }
}

function withMonthName(text: string): readonly [string, string | undefined] | undefined {
  const dayFirst = DAY_THEN_NAME.exec(text);
  const [, first = "", second = "", year, rest] = dayFirst ?? NAME_THEN_DAY.exec(text) ?? [];
  const [day, name] = dayFirst ? [first, second] : [second, first];
  const month = MONTHS.findIndex((each) => each.startsWith(name.toLowerCase())) + 1;
  return year === undefined || month === 0 ? undefined : [isoDay(year, month, day), rest];
}

/** Spreadsheets and pandas add midnight to a day. Any other time stays, and is refused. */
export function withoutMidnight(iso: string): string {
  return iso.replace(/T00:00(:00(\.0+)?)?(Z|\+00(:?00)?)?$/, "");
}

const DURATION_UNITS = {
  y: ["months", 12n],
  mo: ["months", 1n],
  w: ["days", 7n],
  d: ["days", 1n],
  h: ["nanoseconds", 3_600_000_000_000n],
  m: ["nanoseconds", 60_000_000_000n],
  s: ["nanoseconds", 1_000_000_000n],
  ms: ["nanoseconds", 1_000_000n],
  us: ["nanoseconds", 1000n],
  ns: ["nanoseconds", 1n],
} as const;
const DURATION_PART = /(\d+)(mo|ms|us|ns|[ywdhms])/g;

/** CQL's `1mo2d3h`. */
export function cqlDuration(written: string): Record<string, bigint> | undefined {
  // ScyllaDB's cqlsh prints 90 minutes as `1.5h30.0m`: each fraction is repeated by the next parts.
  const text = /^-?(\d+\.\d+[a-z]+)*\d+\.0[a-z]+$/.test(written)
    ? written.replace(/\.\d+/g, "")
    : written;
  if (!/\d/.test(text) || !/^-?$/.test(text.replace(DURATION_PART, ""))) return undefined;
  const parts = { months: 0n, days: 0n, nanoseconds: 0n };
  const sign = text.startsWith("-") ? -1n : 1n;
  for (const [, count = "", unit] of text.matchAll(DURATION_PART)) {
    const [part, size] = DURATION_UNITS[unit as keyof typeof DURATION_UNITS];
    parts[part] += sign * BigInt(count) * size;
  }
  return parts;
}
