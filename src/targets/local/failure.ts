// Reading why a module trapped.
import type { Span } from "../../diagnostics/diagnostic.js";
import { DESCRIBED_FAULT } from "../../ir/faults.js";
import type { FailureTable } from "../../ir/typed.js";

export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly span: Span | undefined;
}

/** Reads and clears the runtime's record, whose layout is that of `Record` in `failure.rs`. */
export function takeFailure(
  exports: WebAssembly.Exports,
  table: FailureTable,
  trap: unknown,
): Failure {
  const { buffer } = exports["memory"] as WebAssembly.Memory;
  const record = new Uint32Array(
    buffer,
    (exports["udfc_failure"] as WebAssembly.Global).value as number,
    6,
  );
  const [number = 0, site = 0] = record;
  const textAt = (index: number): string =>
    Buffer.from(buffer, record[index], record[index + 1]).toString();
  const fault = table.faults[number];
  record.fill(0, 0, 2);
  if (number === 0 || !fault) {
    const { name, message } = trap instanceof Error ? trap : new Error(String(trap));
    return { name, message, span: undefined };
  }
  const span = fault.place === "marked" ? table.sites[site] : fault.place;
  return number === DESCRIBED_FAULT
    ? { name: textAt(2), message: textAt(4), span }
    : { ...fault, span };
}
