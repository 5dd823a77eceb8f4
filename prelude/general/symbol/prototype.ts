import { describe } from "../operations/throwing.js";
import { descriptionOf } from "../primitives.js";
import { unboxed } from "../receivers.js";

export function valueOf(this: unknown): symbol {
  return unboxed(this, "symbol");
}

export function toString(this: unknown): string {
  return describe(unboxed(this, "symbol"));
}

export function get$description(this: unknown): string | undefined {
  return descriptionOf(unboxed(this, "symbol"));
}

export { valueOf as $toPrimitive };
