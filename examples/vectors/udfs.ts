import type { Vector } from "udfc";

/** Change the length here to that of your embeddings. */
type Length = 4;
type Embedding = Vector<Length, "F32">;

/**
 * The dot product. SingleStore has a function named `dot_product` already.
 * @udf
 */
export function vectorDot(left: Embedding, right: Embedding): number {
  let sum = 0;
  for (let index = 0; index < left.length; index++) sum += left[index] * right[index];
  return sum;
}

function magnitude(vector: Embedding): number {
  return Math.sqrt(vectorDot(vector, vector));
}

/**
 * The cosine of the angle between two vectors, or NULL if one is zero.
 * @udf
 */
export function cosineSimilarity(left: Embedding, right: Embedding): number | null {
  const scale = magnitude(left) * magnitude(right);
  return scale === 0 ? null : vectorDot(left, right) / scale;
}

/**
 * Scales a vector to length 1. A zero vector stays as it is.
 * @udf
 */
export function normalise(vector: Embedding): Embedding {
  const scale = magnitude(vector) || 1;
  return vector.map((element) => element / scale);
}

/**
 * Maps elements from -1 to 1 onto bytes from -127 to 127, which take a quarter of the space.
 * @udf
 */
export function quantise(vector: Embedding): Vector<Length, "I8"> {
  return Int8Array.from(vector, (element) => Math.round(Math.max(-1, Math.min(1, element)) * 127));
}
