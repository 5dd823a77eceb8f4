// Records every contestant on the same rows, checks their answers, and has the harness time them.
import { deepStrictEqual, ok } from "node:assert";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../src/package-root.js";
import { entryPath } from "../src/toolchain/cache.js";
import { run } from "../src/toolchain/process.js";
import type { ScalarSignature } from "../src/typemap/signature.js";
import type { Convention } from "./conventions.js";
import { Recorder } from "./recorder.js";

export interface Entrant {
  readonly label: string;
  readonly wasm: Uint8Array;
  readonly convention: Convention;
  readonly signature: ScalarSignature;
  readonly rows: readonly (readonly unknown[])[];
  /** The same function in Node. */
  readonly oracle: (...values: never[]) => unknown;
}

/** For one row. */
export interface Measurement {
  readonly fuel: number;
  readonly pages: number;
  /** One for each round. */
  readonly nanoseconds: readonly number[];
}

/** `Math` functions may differ in their last bits. */
function checkAnswer(actual: unknown, expected: unknown, label: string): void {
  if (typeof expected !== "number") return deepStrictEqual(actual, expected, label);
  ok(
    Math.abs(Number(actual) - expected) <= Math.abs(expected) * 1e-12,
    `${label}: ${actual} is not ${expected}`,
  );
}

async function record(
  { label, wasm, convention, signature, rows, oracle }: Entrant,
  folder: string,
): Promise<string> {
  const recorder = new Recorder(wasm);
  const call = await convention(recorder, signature);
  const pass = (): void =>
    rows.forEach((row) =>
      checkAnswer(call(row), oracle(...(structuredClone(row) as never[])), label),
    );
  pass();
  recorder.startMeasuring();
  pass();
  // The harness compiles each file once.
  const path = join(folder, `${createHash("sha256").update(wasm).digest("hex")}.wasm`);
  writeFileSync(path, wasm);
  return recorder.trace(path);
}

export async function measure(entrants: readonly Entrant[]): Promise<Measurement[]> {
  const folder = mkdtempSync(join(tmpdir(), "udfc-bench-"));
  try {
    const traces: string[] = [];
    const failures: Error[] = [];
    for (const entrant of entrants) {
      await record(entrant, folder).then(
        (trace) => traces.push(trace),
        (cause) => failures.push(new Error(`${entrant.label} failed`, { cause })),
      );
    }
    if (failures.length > 0) throw new AggregateError(failures, "some answers are not Node's");
    writeFileSync(join(folder, "traces.json"), `[${traces.join()}]`);
    const parameters = [
      "run",
      "--release",
      "--locked",
      "--target-dir",
      entryPath("bench", "harness"),
      join(folder, "traces.json"),
    ];
    const output = await run("cargo", parameters, {
      directory: join(packageRoot, "bench", "harness"),
    });
    return (JSON.parse(output) as Measurement[]).map(({ fuel, pages, nanoseconds }, index) => {
      const count = entrants[index]?.rows.length ?? 1;
      return { fuel: fuel / count, pages, nanoseconds: nanoseconds.map((total) => total / count) };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
