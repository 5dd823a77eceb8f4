import type { Column } from "udfc";

/** @udf @remote */
export function multiply(left: number, right: number): number {
  return left * right;
}

/** @udf @remote */
export function shout(text: string): string {
  return `${text.toUpperCase()}!`;
}

/** @udf @remote */
export function multiplyColumns(left: Column<number>, right: Column<number>): Column<number> {
  const products = new Float64Array(left.length);
  for (let row = 0; row < left.length; row++) products[row] = (left[row] ?? 0) * (right[row] ?? 0);
  return products;
}
