// Merging two neighbouring runs for `tim-sort.ts`. `| 0` keeps positions in integers.
import { elementAt, pushElement, reserveElements, storeElement } from "../intrinsics.js";

/** Whether an item of the later run belongs before one of the earlier run. */
export type Order = (later: unknown, earlier: unknown) => boolean;

/** How often one run must win in a row before a merge starts to gallop. */
export const FIRST_PATIENCE = 7;

/**
 * Where `key` belongs in the run from `start` to `end`, found in steps that double from the run's
 * first item, or from its last if `step` is -1.
 */
function gallop(
  key: unknown,
  keyIsLater: boolean,
  run: unknown[],
  start: number,
  end: number,
  step: number,
  precedes: Order,
): number {
  const origin = step > 0 ? start : end - 1;
  let low = start;
  let high = end;
  let distance = 0;
  let doubling = true;
  while (low < high) {
    const next = (origin + Math.imul(step, distance)) | 0;
    if (next < low || next >= high) doubling = false;
    const probe = doubling ? next : (low + high) >> 1;
    const item = elementAt(run, probe);
    const keyIsBefore = precedes(keyIsLater ? key : item, keyIsLater ? item : key) === keyIsLater;
    if (keyIsBefore) high = probe;
    else low = (probe + 1) | 0;
    distance = (distance * 2 + 1) | 0;
  }
  return low;
}

/** One run of a merge, which is used up from one end. */
class Run {
  readonly #items: unknown[];
  readonly #step: number;
  #position: number;
  $count: number;

  constructor(items: unknown[], start: number, count: number, step: number) {
    this.#items = items;
    this.#step = step;
    this.#position = step > 0 ? start : (start + count - 1) | 0;
    this.$count = count;
  }

  $peek(): unknown {
    return elementAt(this.#items, this.#position);
  }

  /** Moves its next items to the next places of `target`. */
  $moveTo(target: Run, count: number): void {
    const [from, to, step] = [this.#items, target.#items, this.#step];
    const [source, place] = [this.#position, target.#position];
    for (let moved = 0; moved < count; moved++) {
      const offset = Math.imul(step, moved);
      storeElement(to, place + offset, elementAt(from, source + offset));
    }
    this.#pass(count);
    target.#pass(count);
  }

  #ahead(count: number): number {
    return (this.#position + Math.imul(this.#step, count)) | 0;
  }

  #pass(count: number): void {
    this.#position = this.#ahead(count);
    this.$count = (this.$count - count) | 0;
  }

  /** Fills it one item at a time, until a run ends or has won `patience` times in a row. */
  $takeInTurns(spare: Run, other: Run, precedes: Order, patience: number): void {
    const [items, copy, step] = [this.#items, spare.#items, this.#step];
    const [spareEnd, otherEnd] = [spare.#ahead(spare.$count - 1), other.#ahead(other.$count)];
    let [place, inSpare, inOther] = [this.#position, spare.#position, other.#position];
    // The streak counts up while the other run wins, and down while the spare one does.
    let streak = 0;
    while (
      inSpare !== spareEnd &&
      inOther !== otherEnd &&
      streak !== patience &&
      streak + patience !== 0
    ) {
      const spareItem = elementAt(copy, inSpare);
      const otherItem = elementAt(items, inOther);
      if (precedes(step > 0 ? otherItem : spareItem, step > 0 ? spareItem : otherItem)) {
        storeElement(items, place, otherItem);
        inOther = (inOther + step) | 0;
        streak = streak > 0 ? (streak + 1) | 0 : 1;
      } else {
        storeElement(items, place, spareItem);
        inSpare = (inSpare + step) | 0;
        streak = streak < 0 ? (streak - 1) | 0 : -1;
      }
      place = (place + step) | 0;
    }
    this.#position = place;
    spare.#pass(Math.imul(inSpare - spare.#position, step));
    other.#pass(Math.imul(inOther - other.#position, step));
  }

  /** How many of its next items are to be moved before the other run's next one. */
  $countAhead(other: Run, otherIsLater: boolean, precedes: Order): number {
    const step = this.#step;
    const start = step > 0 ? this.#position : (this.#position - this.$count + 1) | 0;
    const end = (start + this.$count) | 0;
    const place = gallop(other.$peek(), otherIsLater, this.#items, start, end, step, precedes);
    return (step > 0 ? place - start : end - place) | 0;
  }
}

/** `spare` is a copy of the shorter run. Its last item is known to be the last of the merge. */
function interleave(
  target: Run,
  spare: Run,
  other: Run,
  forward: boolean,
  precedes: Order,
  given: number,
): number {
  const [earlier, later] = forward ? [spare, other] : [other, spare];
  const goesOn = (): boolean => spare.$count > 1 && other.$count > 0;
  let patience = given;
  other.$moveTo(target, 1);
  while (goesOn()) {
    target.$takeInTurns(spare, other, precedes, patience);
    if (!goesOn()) return patience;
    patience = (patience + 1) | 0;
    // Each run leads in turn, until neither has got far ahead.
    for (let isEarlier = true, before = 0; ; isEarlier = !isEarlier) {
      if (isEarlier && patience > 1) patience--;
      const leader = isEarlier ? earlier : later;
      const follower = isEarlier ? later : earlier;
      const count = leader.$countAhead(follower, isEarlier, precedes);
      leader.$moveTo(target, count);
      if (!goesOn()) return patience;
      follower.$moveTo(target, 1);
      if (!goesOn()) return patience;
      if (!isEarlier && before < FIRST_PATIENCE && count < FIRST_PATIENCE) break;
      before = count;
    }
    patience = (patience + 1) | 0;
  }
  return patience;
}

/** Merges the runs on each side of `middle`, and gives the patience for the next merge. */
export function merge(
  items: unknown[],
  low: number,
  middle: number,
  high: number,
  precedes: Order,
  patience: number,
): number {
  // The items before `start` and after `end` are in their places already.
  const start = gallop(elementAt(items, middle), true, items, low, middle, 1, precedes);
  if (start === middle) return patience;
  const end = gallop(elementAt(items, middle - 1), false, items, middle, high, -1, precedes);
  if (end === middle) return patience;
  const forward = middle - start <= end - middle;
  const step = forward ? 1 : -1;
  const count = (forward ? middle - start : end - middle) | 0;
  const copy: unknown[] = [];
  reserveElements(copy, count);
  for (let index = 0; index < count; index++)
    pushElement(copy, elementAt(items, (forward ? start : middle) + index));
  const spare = new Run(copy, 0, count, step);
  const other = new Run(items, forward ? middle : start, (end - start - count) | 0, step);
  const target = new Run(items, start, (end - start) | 0, step);
  const learnt = interleave(target, spare, other, forward, precedes, patience);
  other.$moveTo(target, other.$count);
  spare.$moveTo(target, spare.$count);
  return learnt;
}
