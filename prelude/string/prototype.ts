import { generalise, refuse } from "../intrinsics.js";

export { localeCompare } from "../collation/compare.js";
export * from "../regexp/string-methods.js";
export * from "./iteration.js";
export * from "./padding.js";
export * from "./parts.js";
export * from "./replace.js";
export * from "./search.js";
export * from "./split.js";

/** @rust string::trim */
export declare function trim(this: string): string;
/** @rust string::trim_start */
export declare function trimStart(this: string): string;
/** @rust string::trim_end */
export declare function trimEnd(this: string): string;
/** @rust string::to_lower_case */
export declare function toLowerCase(this: string): string;
/** @rust string::to_upper_case */
export declare function toUpperCase(this: string): string;
/** @rust string::is_well_formed */
export declare function isWellFormed(this: string): boolean;
/** @rust string::to_well_formed */
export declare function toWellFormed(this: string): string;

/** @rust string::to_nfc */
declare function toNfc(text: string): string;
/** @rust string::to_nfd */
declare function toNfd(text: string): string;
/** @rust string::to_nfkc */
declare function toNfkc(text: string): string;
/** @rust string::to_nfkd */
declare function toNfkd(text: string): string;

export { toString as valueOf, trimEnd as trimRight, trimStart as trimLeft };

export function toString(this: unknown): string {
  return typeof this === "string"
    ? this
    : generalise("`String.prototype.toString` of another kind of value");
}

export function concat$1(this: string, added: unknown): string {
  return `${this}${added}`;
}

export function concat(this: string, ...values: unknown[]): string {
  let text = `${this}`;
  for (const value of values) text += `${value}`;
  return text;
}

export function normalize(this: string, given?: string): string {
  const form = given === undefined ? "NFC" : `${given}`;
  if (form === "NFC") return toNfc(this);
  if (form === "NFD") return toNfd(this);
  if (form === "NFKC") return toNfkc(this);
  if (form === "NFKD") return toNfkd(this);
  throw new RangeError("The normalization form should be one of NFC, NFD, NFKC, NFKD.");
}

function requireNoLocale(locale: unknown): void {
  if (locale !== undefined)
    refuse("a change of case for a locale", "a module has no locale data; leave the locale out");
}

export function toLocaleLowerCase(this: string, locale?: unknown): string {
  requireNoLocale(locale);
  return toLowerCase.call(this);
}

export function toLocaleUpperCase(this: string, locale?: unknown): string {
  requireNoLocale(locale);
  return toUpperCase.call(this);
}
