// Moments that are written as numbers.
import type { Epoch } from "../options.js";
import { refuseValue } from "./refuse.js";

const DAY_MILLISECONDS = 86_400_000;
/** A spreadsheet's number for 1970-01-01. */
const EXCEL_1970 = 25_569;
const FRACTION_DIGITS = { s: 0, ms: 3, us: 6, ns: 9 } as const;
const HELP = "say what it counts: `--epoch s`, `ms`, `us`, `ns`, `days` or `excel`";

/** `ticks` since 1970, where a second has 10 ** `digits` of them. It has no zone. */
export function timestampText(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  const whole = isoText(Number((ticks - fraction) / perSecond) * 1000).replace(".000Z", "");
  return whole + `.${fraction.toString().padStart(digits, "0")}`.replace(/\.?0+$/, "");
}

export function timeText(ticks: bigint, digits: number): string {
  return timestampText(ticks, digits).replace("1970-01-01T", "");
}

export function dayText(days: number): string {
  return isoText(days * DAY_MILLISECONDS).replace(/T.*/, "");
}

/** Spreadsheets count a 29 February 1900, which never was. */
export function serialText(serial: number): string {
  const days = serial - EXCEL_1970 + (serial < 60 ? 1 : 0);
  return timestampText(BigInt(Math.round(days * DAY_MILLISECONDS)), 3);
}

function isoText(milliseconds: number): string {
  return new Date(milliseconds).toJSON() ?? `${milliseconds} ms from 1970`;
}

/** The one unit in which the count is a likely date. Small counts are likely in several. */
function unitShownBy(count: number): Epoch | undefined {
  const size = Math.abs(count);
  // The last day of 9999 in milliseconds, which often stands for "never", is just under 2.6e14.
  if (size >= 2.6e17) return "ns";
  if (size >= 2.6e14) return "us";
  if (size >= 1e10) return "ms";
  return size >= 1e8 && count % DAY_MILLISECONDS !== 0 ? "s" : undefined;
}

/** The numbers of one column of dates, which all count one unit. */
export class EpochReader {
  #unit: Epoch | undefined;

  constructor(
    private readonly given: Epoch | undefined,
    private readonly onGuess: (unit: Epoch) => void,
  ) {}

  observe(digits: string): void {
    const shown = unitShownBy(Number(digits));
    const units: readonly (Epoch | undefined)[] = [undefined, "s", "ms", "us", "ns"];
    // A date near 1970 looks like one in a coarser unit, so the finest that is seen is the true one.
    if (units.indexOf(shown) > units.indexOf(this.#unit)) this.#unit = shown;
  }

  /** A small number in JSON is milliseconds, as for `Date`. In a cell it may as well be days. */
  isoText(digits: string, isCell: boolean): string {
    const unit = this.given ?? this.#guess(digits, isCell);
    if (unit === "excel") return `${serialText(Number(digits))}Z`;
    if (unit === "days") return `${timestampText(BigInt(Math.round(Number(digits) * 86_400)), 0)}Z`;
    const [whole = "", fraction = ""] = digits.split(".");
    return `${timestampText(BigInt(whole + fraction), FRACTION_DIGITS[unit] + fraction.length)}Z`;
  }

  #guess(digits: string, isCell: boolean): Epoch {
    const before = this.#unit;
    this.observe(digits);
    if (before !== undefined && before !== this.#unit) {
      refuseValue(`${digits} is too large to count ${before}, as the numbers above it do`, HELP);
    }
    if (this.#unit === undefined && isCell) {
      refuseValue(`${digits} may count a spreadsheet's days, or some unit since 1970`, HELP);
    }
    this.#unit ??= "ms";
    if (this.#unit !== "ms") this.onGuess(this.#unit);
    return this.#unit;
  }
}
