import { $call } from "../../number/constructor.js";
import { toObject } from "../receivers.js";

export function $construct(...values: unknown[]): object {
  return toObject(values.length === 0 ? 0 : $call(values[0]));
}
