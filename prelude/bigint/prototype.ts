import { refuse, toInteger } from "../intrinsics.js";
import { bigintToRadix } from "./natives.js";

export function valueOf(this: bigint): bigint {
  return this;
}

export function toString(this: bigint, radix?: number): string {
  if (radix === undefined) return `${this}`;
  const base = toInteger(radix);
  if (base < 2 || base > 36)
    throw new RangeError("toString() radix argument must be between 2 and 36");
  return bigintToRadix(this, base);
}

export function toLocaleString(): never {
  return refuse(
    "BigInt.prototype.toLocaleString",
    "a module has no locale data; use `toString`, and group the digits by hand",
  );
}
