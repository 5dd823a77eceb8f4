import { elementAt, pushElement } from "../intrinsics.js";

export { $after, $item, $seek } from "./iteration.js";

export function push$1(this: unknown[], item: unknown): number {
  pushElement(this, item);
  return this.length;
}

export function push(this: unknown[], ...items: unknown[]): number {
  for (const item of items) pushElement(this, item);
  return this.length;
}

export function join(this: unknown[], separator?: unknown): string {
  const between = separator === undefined ? "," : `${separator}`;
  let text = "";
  for (let index = 0; index < this.length; index++) {
    if (index > 0) text += between;
    text += `${elementAt(this, index) ?? ""}`;
  }
  return text;
}

export function toString(this: unknown[]): string {
  return this.join();
}
