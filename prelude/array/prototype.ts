export * from "./changing.js";
export {
  concat,
  concat$1,
  filter,
  flat,
  flat$0,
  flatMap,
  map,
  slice,
  toReversed,
  toSpliced,
  toSpliced$0,
  toSpliced$1,
  toSpliced$2,
  with,
} from "./copying.js";
export * from "./iteration.js";
export * from "./iterators.js";
export * from "./searching.js";
export { sort, toSorted } from "./sorting.js";
export * from "./text.js";
export * from "./visiting.js";
