import { eachEntry } from "../operations/entries.js";

export { freeze, hasOwn } from "../intrinsics.js";

export function entries(object: unknown): [string, unknown][] {
  const pairs: [string, unknown][] = [];
  eachEntry(object, (key, value) => void pairs.push([key, value]));
  return pairs;
}
