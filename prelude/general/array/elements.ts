import type { Items } from "../../array/elements.js";
import { toInteger } from "../../intrinsics.js";

export function lengthOf(items: Items): number {
  const length = toInteger(items.length);
  return length > 0 ? length : 0;
}

export function has(items: Items, index: number): boolean {
  return typeof items === "string" || index in items;
}

export function itemAt(items: Items, index: number): unknown {
  return items[index];
}

export { itemAt as currentItem, itemAt as presentAt };
