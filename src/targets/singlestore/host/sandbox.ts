// A module under the server's memory limit, with its traps explained.
import { callFailed } from "../../../diagnostics/catalogue/run.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../../diagnostics/diagnostic.js";
import { takeFailure } from "../../local/failure.js";
import { FUEL_EXPORT, meterListing } from "../../wasm/fuel.js";
import { assemble, disassemble, initialPages } from "../../wasm/listing.js";
import { compileVariant } from "../../wasm/variants.js";
import { takeLog } from "../../local/log.js";
import {
  type CallStatistics,
  type CompiledModule,
  type HostOptions,
  PAGE_BYTES,
} from "../../contract/target.js";
import { instantiate } from "../../local/wasi.js";
import { needsOf } from "../limits.js";
import type { WasmFunction } from "../objects.js";
import type { SqlValue } from "../psql/syntax.js";
import { Guest } from "./abi.js";
import type { SingleStoreOptions } from "../options.js";

const MEMORY_ADVICE =
  "on SingleStore, `wasm_max_linear_memory_size` and `GROW TO` set the memory that a function may use";

async function prepare(wasm: Uint8Array, pages: number, metered: boolean): Promise<Uint8Array> {
  const listing = await disassemble(wasm);
  const memory = `(memory ${initialPages(listing)} ${pages})`;
  const tail = listing.tail.map((field) => (field.startsWith("(memory ") ? memory : field));
  const capped = { ...listing, tail };
  return assemble(metered ? meterListing(capped) : capped);
}

export class Sandbox {
  statistics: CallStatistics = { fuel: undefined, pages: 0 };
  /** Counts the instances that have trapped. An aggregate's handles end with theirs. */
  generation = 0;
  private guest: Guest | undefined;

  private constructor(
    private readonly module: WebAssembly.Module,
    private readonly compiled: CompiledModule,
    private readonly options: SingleStoreOptions & HostOptions,
    private readonly span: Span,
  ) {}

  static async load(
    compiled: CompiledModule,
    options: SingleStoreOptions & HostOptions,
    span: Span,
  ): Promise<Sandbox> {
    const pages = (await needsOf(compiled, options)).memoryBytes / PAGE_BYTES;
    const metered = options.fuelLimit !== undefined;
    const { wasm } = compiled;
    const module = compileVariant(wasm, `singlestore ${pages} ${metered}`, () =>
      prepare(wasm, pages, metered),
    );
    return new Sandbox(await module, compiled, options, span);
  }

  /** For a call that a wrapper may answer without the module. */
  forgetFuel(): void {
    this.statistics = {
      ...this.statistics,
      fuel: this.options.fuelLimit === undefined ? undefined : 0,
    };
  }

  call(target: WasmFunction, values: readonly SqlValue[]): SqlValue {
    const guest = (this.guest ??= new Guest(
      instantiate(this.module, this.options.imports).exports,
    ));
    const fuel = guest.exports[FUEL_EXPORT] as WebAssembly.Global | undefined;
    const budget = BigInt(
      Math.floor(Math.min(this.options.fuelLimit ?? 0, Number.MAX_SAFE_INTEGER)),
    );
    if (fuel) fuel.value = budget;
    try {
      return guest.call(target, values);
    } catch (trap) {
      this.guest = undefined;
      this.generation++;
      throw new UdfcError(this.explain(guest, trap, fuel !== undefined && fuel.value < 0n));
    } finally {
      for (const line of takeLog(guest.exports)) this.options.log?.(line);
      const used = fuel && Number(budget - (fuel.value as bigint));
      this.statistics = { fuel: used, pages: guest.size / PAGE_BYTES };
    }
  }

  private explain(guest: Guest, trap: unknown, isOutOfFuel: boolean): Diagnostic {
    if (isOutOfFuel) {
      const message = `the call ran out of fuel: it did not end within ${this.options.fuelLimit} instructions`;
      return at(this.span, { ...callFailed(message), help: "look for an endless loop" });
    }
    const { name, message, span } = takeFailure(guest.exports, this.compiled.failures, trap);
    const help = message === "out of memory" ? MEMORY_ADVICE : undefined;
    return at(span ?? this.span, { ...callFailed(`${name}: ${message}`), help });
  }
}
