// The changed copies of a module that local hosts run. Making one needs wabt, which is slow to load.

/** The bytes of each copy, by what it was made for. */
export type Variants = Map<string, Uint8Array>;

const made = new WeakMap<Uint8Array, Variants>();
const compiled = new WeakMap<Uint8Array, Map<string, Promise<WebAssembly.Module>>>();

/** Those made so far. One that is put here from an earlier run is not made again. */
export function variantsOf(wasm: Uint8Array): Variants {
  const variants = made.get(wasm) ?? new Map<string, Uint8Array>();
  made.set(wasm, variants);
  return variants;
}

/** Hosts of one module share its machine code. `purpose` tells all that `make` depends on. */
export function compileVariant(
  wasm: Uint8Array,
  purpose: string,
  make: () => Promise<Uint8Array>,
): Promise<WebAssembly.Module> {
  const compile = async (): Promise<WebAssembly.Module> => {
    const bytes = variantsOf(wasm).get(purpose) ?? (await make());
    variantsOf(wasm).set(purpose, bytes);
    return new WebAssembly.Module(new Uint8Array(bytes));
  };
  const modules = compiled.get(wasm) ?? new Map<string, Promise<WebAssembly.Module>>();
  const module = modules.get(purpose) ?? compile();
  compiled.set(wasm, modules.set(purpose, module));
  return module;
}
