// The layout of heap values. Values that can meet in one place share a shape.
import { type ClassDefinition, type FunctionDefinition, hiddenName } from "./source.js";

/** The element of a dynamic array, and the value of a table or cell. */
export const VALUE = hiddenName("value");
/** The key of a table. */
export const KEY = hiddenName("key");
/** The table of a dynamic object. */
export const ENTRIES = hiddenName("entries");
/** The object that holds the named properties of an array, or `undefined` until it has one. */
export const PROPERTIES = hiddenName("properties");

export type ShapeFlag =
  /** An array that is not a tuple, or an object whose keys are not fixed. */
  | "dynamic"
  /** An array that may have holes. */
  | "sparse"
  /** An array that may get shorter. */
  | "shrinks"
  /** An array whose named properties some code looks for. */
  | "inspected"
  | "mutated"
  /** Compared by identity, so that a copy would not do. */
  | "compared"
  | "frozen"
  /** An array with an element that is read by a computed index. */
  | "indexed"
  /** Set-up made one of its objects. */
  | "constant"
  /** Set-up froze one of its objects. */
  | "sealed";

/** A place whose type only grows. */
export interface Slot<Type> {
  type: Type;
  growths: number;
}

export interface ShapeOrigin {
  readonly kind: "array" | "object" | "table" | "cell";
  /** Only shapes with equal keys are merged. Others stay apart, as members of a union. */
  readonly key: string;
  /** The length of an array while it is a tuple. */
  readonly length?: number;
  /** Its fields get their first values after it is made. */
  readonly late?: boolean;
  readonly class?: ClassDefinition;
  readonly function?: FunctionDefinition;
}

export interface Shape<Type> extends ShapeOrigin {
  /** Counts up as shapes are made. */
  readonly identity: number;
  /** Set once this shape has been merged into an older one. */
  mergedInto?: Shape<Type>;
  /** No array of this shape starts with fewer elements. */
  leastLength: number;
  /** In the order in which JavaScript lists the properties. */
  readonly fields: Map<string, Slot<Type>>;
  readonly flags: Set<ShapeFlag>;
}

export function rootOf<Type>(shape: Shape<Type>): Shape<Type> {
  if (!shape.mergedInto) return shape;
  shape.mergedInto = rootOf(shape.mergedInto);
  return shape.mergedInto;
}

export function hasFlag<Type>(shape: Shape<Type>, flag: ShapeFlag): boolean {
  return rootOf(shape).flags.has(flag);
}
