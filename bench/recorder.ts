// Runs a module in Node, and notes each step for the native harness to replay.

/** A Wasm argument: an `i32`, an `i64`, or an `f64`. */
export type Value = number | bigint | { readonly float: number };

function bitsOf(value: Value): bigint {
  if (typeof value === "object")
    return new BigUint64Array(Float64Array.of(value.float).buffer)[0] ?? 0n;
  return BigInt.asUintN(typeof value === "number" ? 32 : 64, BigInt(value));
}

export class Recorder {
  private readonly exports: WebAssembly.Exports;
  private readonly names: string[] = [];
  private warmUp: string[] = [];
  private steps: string[] = [];

  constructor(wasm: Uint8Array) {
    const module = new WebAssembly.Module(new Uint8Array(wasm));
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: space, name } of WebAssembly.Module.imports(module))
      (imports[space] ??= {})[name] = () => 0;
    this.exports = new WebAssembly.Instance(module, imports).exports;
    if ("_initialize" in this.exports) this.call("_initialize");
  }

  private get memory(): Buffer {
    return Buffer.from((this.exports["memory"] as WebAssembly.Memory).buffer);
  }

  /** Gives an `i32` or `i64`, which the replay must give too. */
  call(name: string, ...values: Value[]): number | bigint {
    return this.record(name, values, (result) => (result === undefined ? "null" : bitsOf(result)));
  }

  callForFloat(name: string, ...values: Value[]): number {
    return Number(this.record(name, values, (result) => bitsOf({ float: Number(result) })));
  }

  write(address: number, bytes: Uint8Array): void {
    this.memory.set(bytes, address);
    this.steps.push(`{"write":[${address},[${bytes.join()}]]}`);
  }

  read(address: number, size: number): Buffer {
    const bytes = Buffer.from(this.memory.subarray(address, address + size));
    this.steps.push(`{"read":[${address},[${bytes.join()}]]}`);
    return bytes;
  }

  startMeasuring(): void {
    [this.warmUp, this.steps] = [this.steps, []];
  }

  /** JSON, written by hand because its integers have 64 bits. */
  trace(path: string): string {
    const head = `"module":${JSON.stringify(path)},"exports":${JSON.stringify(this.names)}`;
    return `{${head},"warm_up":[${this.warmUp.join()}],"measured":[${this.steps.join()}]}`;
  }

  private record(
    name: string,
    values: readonly Value[],
    describe: (result: number | bigint) => bigint | string,
  ): number | bigint {
    if (!this.names.includes(name)) this.names.push(name);
    const callee = this.exports[name] as (...values: unknown[]) => number | bigint;
    const result = callee(
      ...values.map((value) => (typeof value === "object" ? value.float : value)),
    );
    this.steps.push(
      `{"call":[${this.names.indexOf(name)},[${values.map(bitsOf).join()}],${describe(result)}]}`,
    );
    return result;
  }
}
