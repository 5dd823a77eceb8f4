import { lengthOf } from "../../array/elements.js";
import { describe } from "../operations/throwing.js";
import { toObject } from "../receivers.js";

export function $call(...values: unknown[]): string {
  if (values.length === 0) return "";
  return typeof values[0] === "symbol" ? describe(values[0]) : `${values[0]}`;
}

export function $construct(...values: unknown[]): object {
  return toObject(values.length === 0 ? "" : `${values[0]}`);
}

export function raw(template: unknown, ...values: unknown[]): string {
  const pieces = toObject(toObject(template).raw) as unknown as unknown[];
  const count = lengthOf(pieces);
  let text = "";
  for (let index = 0; index < count; index++) {
    if (index > 0 && index <= values.length) text += `${values[index - 1]}`;
    text += `${pieces[index]}`;
  }
  return text;
}
