// `Date`. The time zone is UTC, so each local method is its UTC twin.
import { failUnsupported, isKnown, isObject, refuse } from "../intrinsics.js";
import type { Integer } from "../native.js";
import { isFinite } from "../number/constructor.js";
import { toPrimitiveNumber } from "../operations/coercion.js";
import * as calendar from "./calendar.js";
import type { Fields } from "./calendar.js";

/** @rust date::parse */
declare function parseDate(text: string): number;
/**
 * Fills in the fields of a pattern, as `strftime` does.
 * @rust date::format
 */
declare function formatValid(time: Integer, pattern: string): string;
/** @rust date::to_iso */
declare function isoText(time: Integer): string;

const NO_CLOCK =
  "a module has no clock; pass the time as an argument, such as `now()` in the query";
const NO_LOCALE = "a module has no locale data; use `toISOString`, or the getters";

function format(time: number, pattern: string): string {
  return time === time ? formatValid(time, pattern) : "Invalid Date";
}

export class Date {
  #time: number;

  constructor(...values: unknown[]) {
    if (isKnown(values.length) && values.length === 0) refuse("new Date()", NO_CLOCK);
    if (values.length === 0) failUnsupported("reading the clock");
    this.#time =
      values.length === 1 ? Date.#timeOf(values[0]) : calendar.fromFields(values as Fields);
  }

  static #timeOf(given: unknown): number {
    if (given instanceof Date) return given.#time;
    const value = isObject(given) ? toPrimitiveNumber(given, true) : given;
    return typeof value === "string" ? parseDate(value) : calendar.clip(value as number);
  }

  static $call(): never {
    return refuse("Date()", NO_CLOCK);
  }

  static now(): never {
    return refuse("Date.now", NO_CLOCK);
  }

  static parse(text: string): number {
    return parseDate(text);
  }

  static UTC(...fields: Fields): number {
    return calendar.fromFields(fields);
  }

  $prefersText(): void {}

  getTime(): number {
    return this.#time;
  }

  valueOf(): number {
    return this.#time;
  }

  getTimezoneOffset(): number {
    return this.#time === this.#time ? 0 : NaN;
  }

  getYear(): number {
    return calendar.yearOf(this.#time) - 1900;
  }

  getFullYear(): number {
    return calendar.yearOf(this.#time);
  }

  getUTCFullYear(): number {
    return calendar.yearOf(this.#time);
  }

  getMonth(): number {
    return calendar.monthOf(this.#time);
  }

  getUTCMonth(): number {
    return calendar.monthOf(this.#time);
  }

  getDate(): number {
    return calendar.dayOf(this.#time);
  }

  getUTCDate(): number {
    return calendar.dayOf(this.#time);
  }

  getDay(): number {
    return calendar.weekdayOf(this.#time);
  }

  getUTCDay(): number {
    return calendar.weekdayOf(this.#time);
  }

  getHours(): number {
    return calendar.hoursOf(this.#time);
  }

  getUTCHours(): number {
    return calendar.hoursOf(this.#time);
  }

  getMinutes(): number {
    return calendar.minutesOf(this.#time);
  }

  getUTCMinutes(): number {
    return calendar.minutesOf(this.#time);
  }

  getSeconds(): number {
    return calendar.secondsOf(this.#time);
  }

  getUTCSeconds(): number {
    return calendar.secondsOf(this.#time);
  }

  getMilliseconds(): number {
    return calendar.millisecondsOf(this.#time);
  }

  getUTCMilliseconds(): number {
    return calendar.millisecondsOf(this.#time);
  }

  setTime(time: number): number {
    // Before the argument is converted, and without reading a time that may be the clock's.
    if (!(#time in this)) throw new TypeError("this is not a Date object.");
    return (this.#time = calendar.clip(time));
  }

  setYear(year: number): number {
    return (this.#time = calendar.withYear(this.#time, [calendar.fullYear(year)]));
  }

  setFullYear(...fields: Fields): number {
    return (this.#time = calendar.withYear(this.#time, fields));
  }

  setUTCFullYear(...fields: Fields): number {
    return (this.#time = calendar.withYear(this.#time, fields));
  }

  setMonth(...fields: Fields): number {
    return (this.#time = calendar.withMonth(this.#time, fields));
  }

  setUTCMonth(...fields: Fields): number {
    return (this.#time = calendar.withMonth(this.#time, fields));
  }

  setDate(day: number): number {
    return (this.#time = calendar.withDay(this.#time, day));
  }

  setUTCDate(day: number): number {
    return (this.#time = calendar.withDay(this.#time, day));
  }

  setHours(...fields: Fields): number {
    return (this.#time = calendar.withHours(this.#time, fields));
  }

  setUTCHours(...fields: Fields): number {
    return (this.#time = calendar.withHours(this.#time, fields));
  }

  setMinutes(...fields: Fields): number {
    return (this.#time = calendar.withMinutes(this.#time, fields));
  }

  setUTCMinutes(...fields: Fields): number {
    return (this.#time = calendar.withMinutes(this.#time, fields));
  }

  setSeconds(...fields: Fields): number {
    return (this.#time = calendar.withSeconds(this.#time, fields));
  }

  setUTCSeconds(...fields: Fields): number {
    return (this.#time = calendar.withSeconds(this.#time, fields));
  }

  setMilliseconds(milliseconds: number): number {
    return (this.#time = calendar.withMilliseconds(this.#time, milliseconds));
  }

  setUTCMilliseconds(milliseconds: number): number {
    return (this.#time = calendar.withMilliseconds(this.#time, milliseconds));
  }

  toISOString(): string {
    if (this.#time !== this.#time) throw new RangeError("Invalid time value");
    return isoText(this.#time);
  }

  toJSON(): string | null {
    return isFinite(this.valueOf()) ? this.toISOString() : null;
  }

  toString(): string {
    return format(this.#time, "%a %b %d %Y %H:%M:%S GMT+0000 (Coordinated Universal Time)");
  }

  toDateString(): string {
    return format(this.#time, "%a %b %d %Y");
  }

  toTimeString(): string {
    return format(this.#time, "%H:%M:%S GMT+0000 (Coordinated Universal Time)");
  }

  toUTCString(): string {
    return format(this.#time, "%a, %d %b %Y %H:%M:%S GMT");
  }

  toGMTString(): string {
    return this.toUTCString();
  }

  toLocaleString(): never {
    return refuse("Date.prototype.toLocaleString", NO_LOCALE);
  }

  toLocaleDateString(): never {
    return refuse("Date.prototype.toLocaleDateString", NO_LOCALE);
  }

  toLocaleTimeString(): never {
    return refuse("Date.prototype.toLocaleTimeString", NO_LOCALE);
  }
}
