// One CQL function, called over bytes as the server calls it.
import { callFailed } from "../../../diagnostics/catalogue/run.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../../diagnostics/diagnostic.js";
import { takeFailure } from "../../local/failure.js";
import { FUEL_EXPORT } from "../../wasm/fuel.js";
import { takeLog } from "../../local/log.js";
import {
  type CallStatistics,
  type CompiledModule,
  type HostOptions,
  PAGE_BYTES,
} from "../../contract/target.js";
import { instantiate } from "../../local/wasi.js";
import { type Routine, type UnpackedScalar, unpackedScalar } from "../routines.js";
import { limitsOf, type ServerLimits } from "../server.js";
import { JUNK_BYTE, type PreparedModule, prepareModule, RETIRED_EXPORT } from "./conditions.js";
import { PLAIN_CODECS } from "./scalars.js";
import type { ScyllaOptions } from "../options.js";
import { STACK_BYTES, STACK_EXPORT } from "./stack.js";

const MEMORY_ADVICE = "on ScyllaDB, `wasm_udf_memory_limit` sets the memory that a call may use";
const FUEL_ADVICE = "look for an endless loop; on ScyllaDB, `wasm_udf_total_fuel` sets the limit";
const STACK_ADVICE = "ScyllaDB gives a call 128 KiB of stack; recurse less deeply, or use a loop";

type WasmValue = number | bigint;

interface Instance {
  readonly exports: WebAssembly.Exports;
  readonly memory: WebAssembly.Memory;
}

/** Shared by the functions of one aggregate. */
export interface Monitor {
  last: CallStatistics;
}

function invoke({ exports }: Instance, name: string, ...values: WasmValue[]): WasmValue {
  const stack = exports[STACK_EXPORT] as WebAssembly.Global | undefined;
  if (stack) stack.value = STACK_BYTES;
  return (exports[name] as (...values: WasmValue[]) => WasmValue)(...values);
}

function toWasm(scalar: UnpackedScalar, bytes: Buffer): WasmValue {
  const value = PLAIN_CODECS[scalar]?.decode(bytes);
  return typeof value === "bigint" ? value : Number(value);
}

function fromWasm(scalar: UnpackedScalar, value: WasmValue): Buffer | null {
  return PLAIN_CODECS[scalar]?.encode(scalar === "boolean" ? value !== 0 : value) ?? null;
}

export class HostedRoutine {
  private instance: Instance | undefined;
  private readonly limits: ServerLimits;

  private constructor(
    readonly routine: Routine,
    private readonly compiled: CompiledModule,
    private readonly prepared: PreparedModule,
    private readonly surroundings: {
      options: ScyllaOptions & HostOptions;
      monitor: Monitor;
      span: Span;
    },
  ) {
    this.limits = limitsOf(surroundings.options);
  }

  static async load(
    routine: Routine,
    compiled: CompiledModule,
    surroundings: HostedRoutine["surroundings"],
  ): Promise<HostedRoutine> {
    const prepared = await prepareModule(
      compiled.wasm,
      surroundings.options.fuelLimit !== undefined,
    );
    return new HostedRoutine(routine, compiled, prepared, surroundings);
  }

  call(values: readonly (Buffer | null)[]): Buffer | null {
    const { options, monitor } = this.surroundings;
    const { fuelLimit } = options;
    if (!this.routine.calledOnNull && values.includes(null)) {
      monitor.last = { ...monitor.last, fuel: fuelLimit === undefined ? undefined : 0 };
      return null;
    }
    const instance = this.instance ?? this.start();
    this.instance = undefined;
    const fuel = instance.exports[FUEL_EXPORT] as WebAssembly.Global | undefined;
    const budget = BigInt(Math.floor(Math.min(fuelLimit ?? 0, Number.MAX_SAFE_INTEGER)));
    if (fuel) fuel.value = budget;
    const pages = (): number => instance.memory.buffer.byteLength / PAGE_BYTES;
    try {
      const result = this.exchange(instance, values);
      const retired = (instance.exports[RETIRED_EXPORT] as WebAssembly.Global).value === 1;
      if (!retired && pages() <= this.limits.reusedPages) this.instance = instance;
      return result;
    } catch (trap) {
      throw new UdfcError(this.explain(instance, trap, fuel !== undefined && fuel.value < 0n));
    } finally {
      for (const line of takeLog(instance.exports)) options.log?.(line);
      monitor.last = { fuel: fuel && Number(budget - (fuel.value as bigint)), pages: pages() };
    }
  }

  private start(): Instance {
    const { module, initialPages: initial } = this.prepared;
    const maximum = Math.min(this.limits.pages, PAGE_BYTES);
    if (initial > maximum) {
      const message = `the module starts with ${initial} pages of memory, and ScyllaDB allows ${maximum}`;
      throw new UdfcError(
        at(this.surroundings.span, { ...callFailed(message), help: MEMORY_ADVICE }),
      );
    }
    const memory = new WebAssembly.Memory({ initial, maximum });
    new Uint8Array(memory.buffer).fill(JUNK_BYTE);
    const imports = { ...this.surroundings.options.imports, host: { memory } };
    return { exports: instantiate(module, imports).exports, memory };
  }

  private exchange(instance: Instance, values: readonly (Buffer | null)[]): Buffer | null {
    const { routine } = this;
    const { memory } = instance;
    const passed = routine.parameters.map(({ type }, index) => {
      const bytes = values[index];
      if (!bytes) return (-1n << 32n) | BigInt(memory.buffer.byteLength);
      const scalar = unpackedScalar(routine, type);
      if (scalar) return toWasm(scalar, bytes);
      const address = Number(invoke(instance, "_scylla_malloc", bytes.length));
      new Uint8Array(memory.buffer).set(bytes, address);
      return (BigInt(bytes.length) << 32n) | BigInt(address);
    });
    const result = invoke(instance, routine.name, ...passed);
    const scalar = unpackedScalar(routine, routine.result);
    if (scalar) return fromWasm(scalar, result);
    const [size, address] = [
      Number(BigInt(result) >> 32n),
      Number(BigInt.asUintN(32, BigInt(result))),
    ];
    if (size === -1) return null;
    const bytes = Buffer.from(new Uint8Array(memory.buffer, address, size));
    invoke(instance, "_scylla_free", address);
    return bytes;
  }

  private explain(instance: Instance, trap: unknown, outOfFuel: boolean): Diagnostic {
    const { options, span } = this.surroundings;
    if (outOfFuel) {
      const message = `the call ran out of fuel: it did not end within ${options.fuelLimit} instructions`;
      return at(span, { ...callFailed(message), help: FUEL_ADVICE });
    }
    if ((instance.exports[STACK_EXPORT] as WebAssembly.Global | undefined)?.value < 0) {
      const message = "RangeError: Maximum call stack size exceeded";
      return at(span, { ...callFailed(message), help: STACK_ADVICE });
    }
    const failure = takeFailure(instance.exports, this.compiled.failures, trap);
    const help = failure.message === "out of memory" ? MEMORY_ADVICE : undefined;
    return at(failure.span ?? span, { ...callFailed(`${failure.name}: ${failure.message}`), help });
  }
}
