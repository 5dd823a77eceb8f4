import binaryen from "binaryen";
import { LARGEST_INLINED, OPTIMISE_LEVEL, SHRINK_LEVEL } from "./optimiser-settings.js";

const { Features } = binaryen;
const FEATURES =
  Features.SignExt |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.MutableGlobals |
  Features.NontrappingFPToInt;

const SAMPLE = `(module (memory 1) (func $sum (export "sum") (param i32) (result i32) (local i32)
  (loop (local.set 1 (i32.add (local.get 1) (i32.load (local.get 0))))
    (if (i32.eqz (local.get 1)) (then (i32.store (local.get 0) (call $sum (i32.const 8)))))
    (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 4)))))
  (local.get 1)))`;

export function optimise(wasm: Uint8Array, simd: boolean): Uint8Array {
  const module = binaryen.readBinary(wasm);
  try {
    module.setFeatures(FEATURES | (simd ? Features.SIMD128 : 0));
    binaryen.setOptimizeLevel(OPTIMISE_LEVEL);
    binaryen.setShrinkLevel(SHRINK_LEVEL);
    // Only the far end of the stack lies that low, so added constants can become offsets.
    binaryen.setLowMemoryUnused(true);
    binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
    module.optimize();
    module.runPasses(["strip-producers", "strip-target-features"]);
    return module.emitBinary();
  } finally {
    module.dispose();
  }
}

/** Node compiles each of binaryen's functions at its first call, which is most of a first run's time. */
export function warmUp(): void {
  const module = binaryen.parseText(SAMPLE);
  optimise(module.emitBinary(), false);
  module.dispose();
}
