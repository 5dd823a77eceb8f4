// How binaryen is run. A build uses its library, and a profile its command, which reads source maps.

export const OPTIMISE_LEVEL = 2;
export const SHRINK_LEVEL = 1;
/** In expressions. What rustc kept apart is mostly rare. Inlined, it would enlarge the frame of a hot function. */
export const LARGEST_INLINED = 120;

const FEATURES = [
  "sign-ext",
  "bulk-memory",
  "bulk-memory-opt",
  "mutable-globals",
  "nontrapping-float-to-int",
];

/** All that `binaryen.ts` sets, as flags of `wasm-opt`. */
export function optimiserFlags(simd = false): string[] {
  return [
    ...[...FEATURES, ...(simd ? ["simd"] : [])].map((name) => `--enable-${name}`),
    "-O",
    `--optimize-level=${OPTIMISE_LEVEL}`,
    `--shrink-level=${SHRINK_LEVEL}`,
    "--low-memory-unused",
    `--one-caller-inline-max-function-size=${LARGEST_INLINED}`,
  ];
}
