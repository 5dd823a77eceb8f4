// Arrays and typed arrays as text.
import {
  cycleAddress,
  generalise,
  holdsOnlyTexts,
  isArray,
  isTypedArray,
  joinTexts,
} from "../intrinsics.js";
import { itemAt, type Items, lengthOf } from "./elements.js";

/** `ancestors` are the addresses of the arrays that are being joined around this one. */
function joinNested(items: unknown[], separator: string, ancestors: number[]): string {
  const address = cycleAddress(items);
  // As in Node, an array that is met inside itself adds nothing.
  if (address !== 0 && ancestors.includes(address)) return "";
  ancestors.push(address);
  const { length } = items;
  let text = "";
  for (let index = 0; index < length; index++) {
    if (index > 0) text += separator;
    const item = itemAt(items, index);
    text += isArray(item) ? joinNested(item, ",", ancestors) : `${item ?? ""}`;
  }
  ancestors.pop();
  return text;
}

export function join(this: Items, separator?: unknown): string {
  const length = lengthOf(this);
  const between = separator === undefined ? "," : `${separator}`;
  if (isArray(this)) {
    if (holdsOnlyTexts(this)) return joinTexts(this, between);
    if (cycleAddress(this) !== 0) return joinNested(this, between, []);
  }
  let text = "";
  for (let index = 0; index < length; index++) {
    if (index > 0) text += between;
    const item = itemAt(this, index);
    if (item !== undefined && item !== null) text += `${item}`;
  }
  return text;
}

export function toString(this: Items): string {
  if (isArray(this) || isTypedArray(this)) return this.join();
  return generalise("`Array.prototype.toString` of another kind of value");
}
