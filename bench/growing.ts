// Work whose time and memory should grow with its size, and no faster. Each makes its own input.
import type { Int } from "udfc";

/** @udf */
export function buildText(size: Int): Int {
  let text = "";
  for (let index = 0; index < size; index++) text += `${index},`;
  return text.length;
}

/** @udf */
export function indexWideText(size: Int): Int {
  const text = "é漢😀a".repeat(size);
  let sum = 0;
  for (let index = text.length - 1; index >= 0; index--) sum = (sum + text.charCodeAt(index)) | 0;
  return sum;
}

/** @udf */
export function fillMap(size: Int): Int {
  const counts = new Map<string, number>();
  for (let index = 0; index < size; index++) counts.set(`key ${index}`, index);
  return counts.size;
}

/** @udf */
export function sortNumbers(size: Int): Int {
  const numbers = Array.from({ length: size }, (_, index) => Math.imul(index, 0x9e3779b1));
  return numbers.sort((left, right) => left - right)[0];
}

/** @udf */
export function roundTripJson(size: Int): Int {
  const rows = Array.from({ length: size }, (_, id) => ({ id, name: `row ${id}` }));
  return JSON.parse(JSON.stringify(rows)).length;
}
