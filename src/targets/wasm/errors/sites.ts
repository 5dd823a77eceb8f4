// Where a finished module fails, which its optimisers have rearranged.
import type { ListedFunction, Listing } from "../listing.js";

export interface FailureSites {
  /** The address of `Record` in the runtime's `failure.rs`. */
  readonly record: number;
  /** The runtime's `fail`, if it still takes the number of its fault. */
  readonly fail: ListedFunction | undefined;
  /** The other functions that record a fault, since `fail` was copied into them. */
  readonly copies: readonly ListedFunction[];
}

function recordAddress({ tail }: Listing): number {
  const exported = tail.find((field) => field.startsWith('(export "udfc_failure"'));
  const globals = tail.filter((field) => field.startsWith("(global "));
  const field = globals[Number(/global (\d+)/.exec(exported ?? "")?.[1])];
  return Number(/i32\.const (\d+)/.exec(field ?? "")?.[1]);
}

function recordsItsParameter({ signature, instructions }: ListedFunction, record: number): boolean {
  if (signature !== "(param i32)") return false;
  const stores = `i32.const ${record},local.get 0,i32.store,|local.get 0,i32.store offset=${record},`;
  const [before = "", after] = instructions.join().split(new RegExp(stores));
  return after !== undefined && !/local\.(set|tee) 0,/.test(before);
}

export function findFailureSites(listing: Listing): FailureSites {
  const record = recordAddress(listing);
  const uses = [`i32.const ${record}`, `i32.store offset=${record}`];
  const failing = listing.functions.filter(
    ({ instructions }) =>
      uses.some((use) => instructions.includes(use)) && instructions.includes("unreachable"),
  );
  const fail = failing.find((listed) => recordsItsParameter(listed, record));
  return { record, fail, copies: failing.filter((listed) => listed !== fail) };
}

export function constantOf(instruction: string | undefined): number | undefined {
  const digits = /^i32\.const (\d+)$/.exec(instruction ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}
