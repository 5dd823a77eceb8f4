// Units and parts of a string by position.
import { isKnown, toInteger, unitCode } from "../intrinsics.js";
import { between, restFrom } from "./natives.js";
import { within } from "./positions.js";

export function at(this: string, index?: number): string | undefined {
  const position = toInteger(index);
  return this[position < 0 ? position + this.length : position];
}

export function charAt(this: string, position?: number): string {
  return this[toInteger(position)] ?? "";
}

export function charCodeAt(this: string, position?: number): number {
  const unit: string | undefined = this[toInteger(position)];
  return unit === undefined ? NaN : unitCode(unit);
}

export function codePointAt(this: string, index?: number): number | undefined {
  const position = toInteger(index);
  const unit: string | undefined = this[position];
  if (unit === undefined) return undefined;
  const high = unitCode(unit);
  if (high < 0xd800 || high > 0xdbff) return high;
  const low = unitCode(this[(position | 0) + 1] ?? " ");
  if (low < 0xdc00 || low > 0xdfff) return high;
  return 0x10000 + (high - 0xd800) * 0x400 + (low - 0xdc00);
}

export function slice(this: string, start?: number, end?: number): string {
  const first = toInteger(start);
  if (end === undefined && isKnown(first) && first >= 0) return restFrom(this, first);
  const { length } = this;
  const last = end === undefined ? length : toInteger(end);
  return between(this, first < 0 ? first + length : first, last < 0 ? last + length : last);
}

export function substring(this: string, start?: number, end?: number): string {
  const first = toInteger(start);
  if (end === undefined && isKnown(first) && first >= 0) return restFrom(this, first);
  const last = end === undefined ? this.length : toInteger(end);
  return first < last ? between(this, first, last) : between(this, last, first);
}

export function substr(this: string, start?: number, count?: number): string {
  const { length } = this;
  const given = toInteger(start);
  const first = within(given < 0 ? given + length : given, length);
  const size = count === undefined ? length : within(toInteger(count), length);
  return between(this, first, first + size);
}
