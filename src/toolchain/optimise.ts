export type Optimiser = (wasm: Uint8Array) => Uint8Array;

/** In expressions. */
const LARGEST_INLINED = 120;

/** Binaryen takes a second to load, so it is loaded on demand, while rustc runs. */
export async function loadOptimiser(simd = false): Promise<Optimiser> {
  const { default: binaryen } = await import("binaryen");
  const { Features } = binaryen;
  const features =
    Features.SignExt |
    Features.BulkMemory |
    Features.BulkMemoryOpt |
    Features.MutableGlobals |
    Features.NontrappingFPToInt |
    (simd ? Features.SIMD128 : 0);
  return (wasm) => {
    const module = binaryen.readBinary(wasm);
    try {
      module.setFeatures(features);
      binaryen.setOptimizeLevel(2);
      binaryen.setShrinkLevel(1);
      // Only the far end of the stack lies that low, so added constants can become offsets.
      binaryen.setLowMemoryUnused(true);
      // What rustc kept apart is mostly rare. Inlined, it would enlarge the frame of a hot function.
      binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
      module.optimize();
      module.runPasses(["strip-producers", "strip-target-features"]);
      return module.emitBinary();
    } finally {
      module.dispose();
    }
  };
}
