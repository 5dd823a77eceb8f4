import {
  compareBigints,
  compareWithFloat,
  integerToBigint,
  parseBigint,
} from "../bigint/natives.js";
import { inherits, isHeldAsInteger, isObject } from "../intrinsics.js";
import type { Int32 } from "../native.js";

/** @rust string::compare */
export declare function compareTexts(left: string, right: string): Int32;

interface Convertible {
  toString(): unknown;
  valueOf(): unknown;
}

export function toPrimitiveText(object: Convertible): unknown {
  const text = typeof object.toString === "function" ? object.toString() : object;
  if (!isObject(text)) return text;
  const value = typeof object.valueOf === "function" ? object.valueOf() : object;
  if (!isObject(value)) return value;
  throw new TypeError("Cannot convert object to primitive value");
}

/** Without a hint, as in `+` and `==`, a class that has `$prefersText` becomes text. */
export function toPrimitiveNumber(object: Convertible, unhinted: boolean): unknown {
  if (unhinted && inherits(object, "$prefersText")) return toPrimitiveText(object);
  const value = typeof object.valueOf === "function" ? object.valueOf() : object;
  if (!isObject(value)) return value;
  const text = typeof object.toString === "function" ? object.toString() : object;
  if (!isObject(text)) return text;
  throw new TypeError("Cannot convert object to primitive value");
}

function compareBigintWith(left: bigint, right: unknown): number {
  if (typeof right === "bigint") return compareBigints(left, right);
  if (typeof right === "string") {
    const parsed = parseBigint(right);
    return parsed === undefined ? NaN : compareBigints(left, parsed);
  }
  const number = +(right as number);
  if (isHeldAsInteger(number)) return compareBigints(left, integerToBigint(number));
  return number === number ? compareWithFloat(left, number) : NaN;
}

/** Below, at or above zero, or NaN for values that have no order. */
export function compareValues(first: unknown, second: unknown): number {
  const left = isObject(first) ? toPrimitiveNumber(first, false) : first;
  const right = isObject(second) ? toPrimitiveNumber(second, false) : second;
  if (typeof left === "string" && typeof right === "string") return compareTexts(left, right);
  if (typeof left === "bigint") return compareBigintWith(left, right);
  if (typeof right === "bigint") return 0 - compareBigintWith(right, left);
  const [leftNumber, rightNumber] = [+(left as number), +(right as number)];
  if (leftNumber === rightNumber) return 0;
  if (leftNumber < rightNumber) return -1;
  return leftNumber > rightNumber ? 1 : NaN;
}

export function looseEquals(first: unknown, second: unknown): boolean {
  if (first === null || first === undefined) return second === null || second === undefined;
  if (second === null || second === undefined) return false;
  if (typeof first === "object" && typeof second === "object") return first === second;
  if (typeof first === "function" || typeof second === "function") return first === second;
  const left = typeof first === "object" ? toPrimitiveNumber(first, true) : first;
  const right = typeof second === "object" ? toPrimitiveNumber(second, true) : second;
  if (left === null || left === undefined || right === null || right === undefined) return false;
  if (typeof left === "string" && typeof right === "string") return left === right;
  return compareValues(left, right) === 0;
}
