import { hasOwn } from "../intrinsics.js";

export function hasOwnProperty(this: unknown, key: unknown): boolean {
  return hasOwn(this, key);
}

export function toString(): string {
  return "[object Object]";
}

export function valueOf(this: unknown): unknown {
  return this;
}
