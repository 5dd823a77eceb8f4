// A copy of a module that tells the host what each stretch of its code costs, and where it came from.
import { type SourcePlace, SourceMarks } from "../../codegen/marks.js";
import { generateRust } from "../../compiler/generate.js";
import { crateOf } from "../../compiler/modules.js";
import { required } from "../../diagnostics/diagnostic.js";
import type { Library } from "../../ir/source.js";
import type { CompiledModule, ModulePlan } from "../../targets/contract/target.js";
import { isBoundary } from "../../targets/wasm/fuel.js";
import { assemble, disassemble, fuelOf, operatorOf } from "../../targets/wasm/listing.js";
import { compileTraced, type Step } from "../../toolchain/debug/origins.js";

/** The runtime's `export_probe!` declares it. It passes a number on to the host. */
const PROBE_EXPORT = /^\(export "udfc_probe" \(func (\d+)\)\)$/;
const START = /^\(start (\d+)\)$/;

export interface Frame extends SourcePlace {
  /** It is a function of the Rust runtime, named by its symbol. */
  readonly isRuntime?: boolean;
}

export type Frames = readonly Frame[];

export type Probe =
  | { readonly kind: "run"; readonly frames: Frames; fuel: number }
  | { readonly kind: "call"; readonly frames: Frames }
  | { readonly kind: "return" };

/** The last two names of a symbol's path, in either of Rust's manglings. */
function readableSymbol(symbol: string): string {
  if (!/^_[ZR]/.test(symbol)) return symbol;
  const names: string[] = [];
  const path = symbol.replace(/17h[\da-f]{16}E.*/, "").replace(/Cs\w*?_/g, "C");
  const lengths = /[1-9]\d*/g;
  for (let found = lengths.exec(path); found; found = lengths.exec(path)) {
    names.push(path.slice(lengths.lastIndex, lengths.lastIndex + Number(found[0])));
    lengths.lastIndex += Number(found[0]);
  }
  const plain = (name: string): string => /(\w+)(\$LT\$\w+)?(\$GT\$)*$/.exec(name)?.[1] ?? name;
  return names.slice(-2).map(plain).join("::");
}

export class Probes {
  readonly marks = new SourceMarks();
  readonly all: Probe[] = [{ kind: "return" }];

  /** Gives nothing for a module with a body in Rust, which has no marks. */
  async build(plan: ModulePlan, library: Library): Promise<CompiledModule | undefined> {
    const { name, entries } = plan;
    const preamble = [...plan.preamble, "export_probe!();"];
    const rust = generateRust(entries, preamble, { library }, this.marks);
    const { failures, bodies } = rust;
    if (bodies.length > 0) return undefined;
    const { wasm, steps } = await compileTraced(crateOf(rust, plan));
    const locate = this.marks.locator(rust.source);
    const framesOf = (path: readonly Step[]): Frames =>
      path.flatMap((step) =>
        step.kind === "runtime"
          ? { functionName: readableSymbol(step.symbol), isRuntime: true }
          : (locate(step.line, step.column) ?? []),
      );
    const listing = await disassemble(wasm);
    const [exported] = listing.tail.flatMap((field) => PROBE_EXPORT.exec(field)?.[1] ?? []);
    const probe = Number(required(exported, "the probe's export"));
    // The start function runs before the heap's own marks are in memory, and belongs to no row.
    const starts = listing.tail.flatMap((field) => START.exec(field)?.[1] ?? []).map(Number);
    const functions = listing.functions.map((listed, index) => {
      if (listed.index === probe || starts.includes(listed.index)) return listed;
      const frames = required(steps[index], "a function's origins").map(framesOf);
      return { ...listed, instructions: this.insert(listed.instructions, frames, probe) };
    });
    const probed = await assemble({ ...listing, functions });
    return { name, wasm: (await plan.finish?.(probed)) ?? probed, failures };
  }

  private insert(instructions: readonly string[], frames: Frames[], callee: number): string[] {
    const probed: string[] = [];
    const report = (number: number): void =>
      void probed.push(`i32.const ${number}`, `call ${callee}`);
    const isSame = (first: Frames, second: Frames): boolean =>
      first.length === second.length &&
      first.every(
        ({ functionName, span }, index) =>
          functionName === second[index]?.functionName && span === second[index].span,
      );
    let run: (Probe & { kind: "run" }) | undefined;
    instructions.forEach((instruction, position) => {
      const operator = operatorOf(instruction);
      const here = frames[position] ?? [];
      // Entering a function costs one.
      const fuel = fuelOf(operator) + (position === 0 ? 1 : 0);
      if (fuel > 0) {
        if (!run || !isSame(run.frames, here)) {
          run = { kind: "run", frames: here, fuel: 0 };
          report(this.all.push(run) - 1);
        }
        run.fuel += fuel;
      }
      const isCall = operator === "call" || operator === "call_indirect";
      if (isCall) report(this.all.push({ kind: "call", frames: here }) - 1);
      probed.push(instruction);
      if (isCall) report(0);
      if (isCall || isBoundary(operator)) run = undefined;
    });
    return probed;
  }
}
