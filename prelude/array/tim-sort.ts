// TimSort, which makes the same comparisons in the same order as Node's sort. So the two agree even
// where a comparer is not consistent, as `a - b` is not once it meets NaN.
import {
  elementAt,
  insertElement,
  pushElement,
  removeElements,
  reserveElements,
  storeElement,
  swapElements,
} from "../intrinsics.js";
import { FIRST_PATIENCE, merge, type Order } from "./merge.js";

export type Comparer = (left: unknown, right: unknown) => number;

/** Short runs are made this long, so that their count is a power of two or just below one. */
function shortestRun(length: number): number {
  let rest = length;
  let dropped = 0;
  for (; rest >= 64; rest >>= 1) dropped |= rest & 1;
  return rest + dropped;
}

/** Finds the end of the run at `start`, and reverses one that falls. */
function endOfRun(items: unknown[], start: number, precedes: Order): number {
  let end = start + 1;
  let falls = false;
  for (; end < items.length; end++) {
    const fell = precedes(elementAt(items, end), elementAt(items, end - 1));
    if (end === start + 1) falls = fell;
    else if (fell !== falls) break;
  }
  if (falls) {
    for (let low = start, high = end - 1; low < high; low++, high--) swapElements(items, low, high);
  }
  return end;
}

/** Lets the run from `start` to `sorted` take in the items up to `end`, by binary insertion. */
function extendRun(
  items: unknown[],
  start: number,
  sorted: number,
  end: number,
  precedes: Order,
): void {
  const run: unknown[] = [];
  reserveElements(run, end - start);
  for (let index = start; index < end; index++) {
    const item = elementAt(items, index);
    let high = run.length;
    for (let low = index < sorted ? high : 0; low < high;) {
      const middle = (low + high) >> 1;
      if (precedes(item, elementAt(run, middle))) high = middle;
      else low = middle + 1;
    }
    insertElement(run, high, item);
  }
  for (let index = 0; index < run.length; index++)
    storeElement(items, start + index, elementAt(run, index));
}

/** `bounds` holds the start of each run that waits to be merged, then the end of the last. */
function runLength(bounds: number[], run: number): number {
  return elementAt(bounds, run + 1) - elementAt(bounds, run);
}

function isTooShort(bounds: number[], run: number): boolean {
  return (
    run >= 0 && runLength(bounds, run) <= runLength(bounds, run + 1) + runLength(bounds, run + 2)
  );
}

/** The run to merge with its successor, or -1 while their lengths fall fast enough. */
function runToMerge(bounds: number[], finishing: boolean): number {
  const run = bounds.length - 3;
  if (run < 0) return -1;
  if (finishing || isTooShort(bounds, run - 1) || isTooShort(bounds, run - 2))
    return run > 0 && runLength(bounds, run - 1) < runLength(bounds, run + 1) ? run - 1 : run;
  return runLength(bounds, run) <= runLength(bounds, run + 1) ? run : -1;
}

export function timSort(items: unknown[], compare: Comparer): void {
  const precedes: Order = (later, earlier) => +compare(later, earlier) < 0;
  const { length } = items;
  const shortest = shortestRun(length);
  const bounds: number[] = [];
  pushElement(bounds, 0);
  let patience = FIRST_PATIENCE;
  for (let start = 0, finishing = false; !finishing;) {
    finishing = start >= length;
    if (!finishing) {
      const sorted = endOfRun(items, start, precedes);
      const end = Math.max(sorted, Math.min(start + shortest, length));
      if (end > sorted) extendRun(items, start, sorted, end, precedes);
      pushElement(bounds, end);
      start = end;
    }
    for (let run = runToMerge(bounds, finishing); run >= 0; run = runToMerge(bounds, finishing)) {
      const middle = elementAt(bounds, run + 1);
      patience = merge(
        items,
        elementAt(bounds, run),
        middle,
        elementAt(bounds, run + 2),
        precedes,
        patience,
      );
      removeElements(bounds, run + 1, 1);
    }
  }
}
