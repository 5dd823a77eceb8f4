import { typedKind } from "../primitives.js";

/** In the order of `TYPED_ARRAYS` in `src/ir/native.ts`. */
const NAMES = [
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "Int16Array",
  "Uint16Array",
  "Int32Array",
  "Uint32Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
  "BigUint64Array",
];

export function nameOfTypedArray(value: unknown): string | undefined {
  const kind = typedKind(value);
  return kind < 0 ? undefined : NAMES[kind];
}
