import { isObject } from "../../intrinsics.js";
import { ordinaryPrimitive, toPrimitive } from "../operations/coercion.js";
import type { Properties } from "../primitives.js";
import { incompatible, toObject } from "../receivers.js";

export function $toPrimitive(this: unknown, hint: unknown): unknown {
  if (!isObject(this)) return incompatible("a date");
  if (hint !== "default" && hint !== "string" && hint !== "number")
    throw new TypeError("Invalid hint");
  return ordinaryPrimitive(this as Properties, hint !== "number");
}

export function toJSON(this: unknown): unknown {
  const date = toObject(this);
  const time = toPrimitive(date, "number");
  if (typeof time === "number" && time - time !== 0) return null;
  return (date as unknown as Date).toISOString();
}
