// Aggregating rows as a cluster would: in parts, whose states are then merged.
import type { AggregatePart, LocalFunction } from "../targets/contract/target.js";
import type { BoundaryValue } from "../typemap/boundary.js";

/**
 * Each part is twice as long as the one before. That needs no count of the rows beforehand, keeps
 * their order, and gives few parts of many sizes. The last part is empty, as on a node with no rows.
 */
export class SplitAggregation {
  private readonly parts: AggregatePart[] = [];
  private room = 0;

  constructor(private readonly local: LocalFunction) {}

  get partCount(): number {
    return this.parts.length + 1;
  }

  add(values: readonly BoundaryValue[]): void {
    if (this.room === 0) {
      this.room = 2 ** this.parts.length;
      this.parts.push(this.local.startPart());
    }
    this.room--;
    this.parts.at(-1)?.add(values);
  }

  finish(): BoundaryValue {
    const merged = [...this.parts, this.local.startPart()].reduce((left, right) => {
      left.merge(right);
      return left;
    });
    return merged.finish();
  }
}
