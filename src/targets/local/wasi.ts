// WASI as both servers offer it: real clocks and randomness, and no arguments, environment or files.
import { randomFillSync } from "node:crypto";

const SUCCESS = 0;
const BAD_DESCRIPTOR = 8;
const NOT_IMPLEMENTED = 52;

type Call = (...values: never[]) => number;

function systemCalls(memory: () => ArrayBuffer): Record<string, Call> {
  const view = (): DataView => new DataView(memory());
  const noItems = (count: number, size: number): number => {
    for (const address of [count, size]) view().setUint32(address, 0, true);
    return SUCCESS;
  };
  return {
    args_sizes_get: noItems,
    environ_sizes_get: noItems,
    args_get: () => SUCCESS,
    environ_get: () => SUCCESS,
    sched_yield: () => SUCCESS,
    clock_time_get: (clock: number, _precision: bigint, address: number) => {
      const now = clock === 0 ? BigInt(Date.now()) * 1_000_000n : process.hrtime.bigint();
      view().setBigUint64(address, now, true);
      return SUCCESS;
    },
    random_get: (address: number, size: number) => {
      randomFillSync(new Uint8Array(memory(), address, size));
      return SUCCESS;
    },
    // Output is taken and discarded.
    fd_write: (descriptor: number, vectors: number, count: number, written: number) => {
      let total = 0;
      for (let index = 0; index < count; index++)
        total += view().getUint32(vectors + 8 * index + 4, true);
      view().setUint32(written, total, true);
      return descriptor === 1 || descriptor === 2 ? SUCCESS : BAD_DESCRIPTOR;
    },
    proc_exit: (status: number) => {
      throw new WebAssembly.RuntimeError(`the function exited with status ${status}`);
    },
  };
}

/** An instance of a module that imports nothing but WASI and `others`. */
export function instantiate(
  module: WebAssembly.Module,
  others: WebAssembly.Imports = {},
): WebAssembly.Instance {
  const calls = systemCalls(() => (instance.exports["memory"] as WebAssembly.Memory).buffer);
  const provided = WebAssembly.Module.imports(module).map(({ name }) => [
    name,
    calls[name] ?? ((): number => (/^(fd|path)_/.test(name) ? BAD_DESCRIPTOR : NOT_IMPLEMENTED)),
  ]);
  const imports = {
    ...others,
    wasi_snapshot_preview1: Object.fromEntries(provided) as WebAssembly.ModuleImports,
  };
  const instance: WebAssembly.Instance = new WebAssembly.Instance(module, imports);
  return instance;
}
