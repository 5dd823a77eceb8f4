// Counting fuel in Node as Wasmtime counts it, which also stops a function that never ends.
import {
  assemble,
  disassemble,
  fuelOf,
  type ListedFunction,
  type Listing,
  operatorOf,
} from "./listing.js";

/** The exported `i64` global that holds the fuel left. The host sets it before the first call. */
export const FUEL_EXPORT = "udfc_fuel";

/** After these, control may arrive from elsewhere or may have left. */
const BOUNDARIES = new Set("loop if else end br br_if br_table return unreachable".split(" "));

const STOP_IF_EMPTY = "global.get $fuel i64.const 0 i64.lt_s if unreachable end";

export function isBoundary(operator: string): boolean {
  return BOUNDARIES.has(operator);
}

function charge(amount: number): string {
  return `global.get $fuel i64.const ${amount} i64.sub global.set $fuel`;
}

/** Charges each straight run as it starts. Like Wasmtime, it checks at calls and loops only. */
function meterFunction(listed: ListedFunction): ListedFunction {
  const instructions: string[] = [];
  let run: string[] = [STOP_IF_EMPTY];
  let amount = 1;
  const endRun = (): void => {
    if (amount > 0) instructions.push(charge(amount));
    instructions.push(run.join(" "));
    run = [];
    amount = 0;
  };
  for (const instruction of listed.instructions) {
    const operator = operatorOf(instruction);
    run.push(instruction);
    amount += fuelOf(operator);
    if (isBoundary(operator)) endRun();
    if (operator === "loop") run.push(STOP_IF_EMPTY);
  }
  endRun();
  return { ...listed, instructions };
}

/** Adds the global `udfc_fuel`, which counts down, and traps once it is below zero. */
export function meterListing({ head, functions, tail }: Listing): Listing {
  // It starts full, so that a start function can run before the host has set it.
  const counter = `(global $fuel (export "${FUEL_EXPORT}") (mut i64) (i64.const ${2n ** 62n}))`;
  return { head, functions: functions.map(meterFunction), tail: [...tail, counter] };
}

export async function meterFuel(wasm: Uint8Array): Promise<Uint8Array> {
  return assemble(meterListing(await disassemble(wasm)));
}
