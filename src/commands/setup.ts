import { buildHelpers } from "../toolchain/helpers.js";
import { setUpToolchain, setUpWasi } from "../toolchain/setup.js";

export interface SetupOptions {
  /** Also gets `wasm32-wasip1`, which some crates of a `@rust` body need. */
  readonly wasi?: boolean;
  readonly onProgress?: (message: string) => void;
}

/** Gets a Rust that builds Wasm, and gives its version. On Debian it may install system packages. */
export async function setup(options: SetupOptions = {}): Promise<string> {
  const report = options.onProgress ?? ((): void => undefined);
  const toolchain = await setUpToolchain(report);
  if (options.wasi) await setUpWasi(toolchain, report);
  // After this, a build needs no network, and the first is as quick as the rest.
  report("Preparing udfc's runtime");
  await Promise.all([false, true].map((simd) => buildHelpers(toolchain, simd)));
  return toolchain.version;
}
