import { elementAt, generalise, toInteger, unitOfCode } from "../intrinsics.js";
import { isMessageRead } from "../number/messages.js";
import { fromPoint } from "./natives.js";

export { $hasInstance } from "../boolean/constructor.js";

export function $call$1(value: unknown): string {
  return `${value}`;
}

// As a callback it is given three arguments, and must not seem to use the array.
export { $call$1 as $call$3 };

export function $call(...values: unknown[]): string {
  return values.length === 0 ? "" : `${values[0]}`;
}

export function $construct(): never {
  return generalise("new String");
}

export function fromCharCode$1(code: number): string {
  return unitOfCode(code);
}

export function fromCharCode(...codes: number[]): string {
  let text = "";
  for (const code of codes) text += unitOfCode(code);
  return text;
}

export function fromCodePoint$1(given: number): string {
  const point = +given;
  if (point >= 0 && point <= 0x10ffff && point === toInteger(point)) return fromPoint(point);
  if (isMessageRead()) throw new RangeError(`Invalid code point ${given}`);
  throw new RangeError("Invalid code point");
}

export function fromCodePoint(...points: number[]): string {
  let text = "";
  for (const point of points) text += fromCodePoint$1(point);
  return text;
}

export function raw(template: { raw: ArrayLike<unknown> }, ...values: unknown[]): string {
  const pieces = template.raw;
  let text = "";
  for (let index = 0; index < pieces.length; index++) {
    if (index > 0 && index <= values.length) text += `${elementAt(values, index - 1)}`;
    text += `${pieces[index]}`;
  }
  return text;
}
