import { isHeldAsInteger, isObject, toInteger } from "../intrinsics.js";
import { isInteger } from "../number/constructor.js";
import { isMessageRead } from "../number/messages.js";
import { toPrimitiveNumber } from "../operations/coercion.js";
import { toBigint } from "../operations/numeric.js";
import { asSigned, asUnsigned, integerToBigint, wholeFloatToBigint } from "./natives.js";

export { $hasInstance } from "../boolean/constructor.js";

export function $call(given: unknown): bigint {
  const value = isObject(given) ? toPrimitiveNumber(given, false) : given;
  if (typeof value !== "number") return toBigint(value);
  if (isHeldAsInteger(value)) return integerToBigint(value);
  if (isInteger(value)) return wholeFloatToBigint(value);
  if (isMessageRead())
    throw new RangeError(
      `The number ${value} cannot be converted to a BigInt because it is not an integer`,
    );
  throw new RangeError("The number cannot be converted to a BigInt because it is not an integer");
}

export function $construct(): never {
  throw new TypeError("BigInt is not a constructor");
}

export function asIntN(bits: number, value: bigint): bigint {
  const count = +bits;
  if (count <= -1 || count >= 2 ** 53)
    throw new RangeError("Invalid value: not (convertible to) a safe integer");
  return asSigned(toBigint(value), toInteger(count));
}

export function asUintN(bits: number, value: bigint): bigint {
  const count = +bits;
  if (count <= -1 || count >= 2 ** 53)
    throw new RangeError("Invalid value: not (convertible to) a safe integer");
  return asUnsigned(toBigint(value), toInteger(count));
}
