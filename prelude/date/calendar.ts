// The fields of a time, which is NaN or whole milliseconds since 1970.
import { trunc } from "../math/rounding.js";
import type { Int32, Integer, Uint16, Uint32, Uint8 } from "../native.js";

/** @rust date::year */
declare function year(time: Integer): Int32;
/** @rust date::month */
declare function month(time: Integer): Uint8;
/** @rust date::day */
declare function day(time: Integer): Uint8;
/** @rust date::weekday */
declare function weekday(time: Integer): Uint8;
/** @rust date::since_midnight */
declare function sinceMidnight(time: Integer): Uint32;
/** @rust date::clock_field */
declare function clockField(time: Integer, unit: Uint32, count: Uint32): Uint16;
/** @rust date::start_of_day */
declare function startOfDay(year: number, month: number, day: number): number;
/** @rust date::time_of_day */
declare function timeOfDay(hours: number, minutes: number, seconds: number, rest: number): number;
/** @rust date::clip */
export declare function clip(value: number): number;

const DAY = 86_400_000;

/** The arguments of a setter. One that is left out differs from one that is `undefined`. */
export type Fields = readonly number[];

export function yearOf(time: number): number {
  return time === time ? year(time) : NaN;
}

export function monthOf(time: number): number {
  return time === time ? month(time) : NaN;
}

export function dayOf(time: number): number {
  return time === time ? day(time) : NaN;
}

export function weekdayOf(time: number): number {
  return time === time ? weekday(time) : NaN;
}

export function hoursOf(time: number): number {
  return time === time ? clockField(time, 3_600_000, 24) : NaN;
}

export function minutesOf(time: number): number {
  return time === time ? clockField(time, 60_000, 60) : NaN;
}

export function secondsOf(time: number): number {
  return time === time ? clockField(time, 1000, 60) : NaN;
}

export function millisecondsOf(time: number): number {
  return time === time ? clockField(time, 1, 1000) : NaN;
}

/** Years from 0 to 99 stand for those from 1900. */
export function fullYear(given: number): number {
  const whole = trunc(given);
  return whole >= 0 && whole <= 99 ? 1900 + whole : whole;
}

/** From a year and up to six more fields. */
export function fromFields(fields: Fields): number {
  const count = fields.length;
  const start = startOfDay(
    fullYear(fields[0]),
    count > 1 ? fields[1] : 0,
    count > 2 ? fields[2] : 1,
  );
  const clock = timeOfDay(
    count > 3 ? fields[3] : 0,
    count > 4 ? fields[4] : 0,
    count > 5 ? fields[5] : 0,
    count > 6 ? fields[6] : 0,
  );
  return clip(start + clock);
}

function withDate(time: number, year: number, month: number, day: number): number {
  return clip(startOfDay(year, month, day) + (time - midnightOf(time)));
}

function withClock(
  time: number,
  hours: number,
  minutes: number,
  seconds: number,
  rest: number,
): number {
  return clip(midnightOf(time) + timeOfDay(hours, minutes, seconds, rest));
}

function midnightOf(time: number): number {
  return time - sinceMidnight(time);
}

/** Only this setter revives an invalid date. */
export function withYear(given: number, fields: Fields): number {
  const time = given === given ? given : 0;
  const month = fields.length > 1 ? fields[1] : monthOf(time);
  return withDate(time, fields[0], month, fields.length > 2 ? fields[2] : dayOf(time));
}

export function withMonth(time: number, fields: Fields): number {
  return withDate(time, yearOf(time), fields[0], fields.length > 1 ? fields[1] : dayOf(time));
}

export function withDay(time: number, day: number): number {
  return clip(time + (trunc(day) - dayOf(time)) * DAY);
}

export function withHours(time: number, fields: Fields): number {
  const minutes = fields.length > 1 ? fields[1] : minutesOf(time);
  const seconds = fields.length > 2 ? fields[2] : secondsOf(time);
  const rest = fields.length > 3 ? fields[3] : millisecondsOf(time);
  return withClock(time, fields[0], minutes, seconds, rest);
}

export function withMinutes(time: number, fields: Fields): number {
  const seconds = fields.length > 1 ? fields[1] : secondsOf(time);
  const rest = fields.length > 2 ? fields[2] : millisecondsOf(time);
  return withClock(time, hoursOf(time), fields[0], seconds, rest);
}

export function withSeconds(time: number, fields: Fields): number {
  const rest = fields.length > 1 ? fields[1] : millisecondsOf(time);
  return withClock(time, hoursOf(time), minutesOf(time), fields[0], rest);
}

export function withMilliseconds(time: number, milliseconds: number): number {
  return withClock(time, hoursOf(time), minutesOf(time), secondsOf(time), milliseconds);
}
