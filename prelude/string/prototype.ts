import { toInteger, unitCode } from "../intrinsics.js";

export * from "../regexp/string-methods.js";

export function charCodeAt(this: string, position?: number): number {
  const unit: string | undefined = this[toInteger(position)];
  return unit === undefined ? NaN : unitCode(unit);
}

export function toString(this: string): string {
  return this;
}

export { toString as valueOf };
